// Loading and running yauzl takes a tenth of a short run, so the plain archives that converters write are listed here.
// This judges nothing: at anything unusual or wrong it gives up, and yauzl decides. Offsets are those of APPNOTE 4.3.
import { INPUT_LIMITS } from "@jckit/model";
import { type ListedEntry, STORED } from "./zip-listing.ts";

const END_RECORD = 0x06054b50;
const END_RECORD_BYTES = 22;
const DIRECTORY_HEADER = 0x02014b50;
const DIRECTORY_HEADER_BYTES = 46;
const LOCAL_HEADER = 0x04034b50;
const LOCAL_HEADER_BYTES = 30;
const ZIP64_LOCATOR = 0x07064b50;
const ZIP64_LOCATOR_BYTES = 20;
const ENCRYPTED_FLAGS = 0x41;
/** The mark of a JAR file, and a time stamp. */
const HARMLESS_EXTRA_FIELDS = [0xcafe, 0x5455];
const PLAIN_NAME = /^\w[\w$./-]*$/;

function hasPlainExtra(view: DataView, start: number, length: number): boolean {
  if (length === 0) return true;
  const isOneField = length >= 4 && view.getUint16(start + 2, true) === length - 4;
  return isOneField && HARMLESS_EXTRA_FIELDS.includes(view.getUint16(start, true));
}

function dataStart(view: DataView, header: number): number {
  if (header + LOCAL_HEADER_BYTES > view.byteLength || view.getUint32(header, true) !== LOCAL_HEADER) return Infinity;
  return header + LOCAL_HEADER_BYTES + view.getUint16(header + 26, true) + view.getUint16(header + 28, true);
}

/** Undefined unless the archive is sound, has no comment, encryption or ZIP64, and only simple names. */
export function listPlainZip(bytes: Uint8Array): ListedEntry[] | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const end = bytes.length - END_RECORD_BYTES;
  if (end < ZIP64_LOCATOR_BYTES || view.getUint32(end, true) !== END_RECORD) return undefined;
  const hasDisksOrComment = view.getUint16(end + 4, true) !== 0 || view.getUint16(end + 20, true) !== 0;
  if (hasDisksOrComment || view.getUint32(end - ZIP64_LOCATOR_BYTES, true) === ZIP64_LOCATOR) return undefined;
  const count = view.getUint16(end + 10, true);
  if (count > INPUT_LIMITS.archiveEntries) return undefined;

  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const entries: ListedEntry[] = [];
  for (let at = view.getUint32(end + 16, true); entries.length < count; ) {
    const nameStart = at + DIRECTORY_HEADER_BYTES;
    if (nameStart > end || view.getUint32(at, true) !== DIRECTORY_HEADER) return undefined;
    const nameEnd = nameStart + view.getUint16(at + 28, true);
    const extraLength = view.getUint16(at + 30, true);
    const next = nameEnd + extraLength + view.getUint16(at + 32, true);
    if (next > end || view.getUint16(at + 8, true) & ENCRYPTED_FLAGS) return undefined;
    const name = text.toString("latin1", nameStart, nameEnd);
    if (!PLAIN_NAME.test(name) || name.includes("..") || !hasPlainExtra(view, nameEnd, extraLength)) return undefined;
    const method = view.getUint16(at + 10, true);
    const packedSize = view.getUint32(at + 20, true);
    const size = view.getUint32(at + 24, true);
    const start = dataStart(view, view.getUint32(at + 42, true));
    if (start + packedSize > bytes.length || (method === STORED && packedSize !== size)) return undefined;
    const crc32 = view.getUint32(at + 16, true);
    entries.push({ name, method, crc32, size, packedBytes: () => bytes.subarray(start, start + packedSize) });
    at = next;
  }
  return entries;
}
