import { inflateRawSync } from "node:zlib";
import { INPUT_LIMITS } from "@jckit/model";
import { messages } from "../messages.ts";
import { checksum } from "./checksum.ts";
import { listAnyZip } from "./list-any-zip.lazy.ts";
import { listPlainZip } from "./list-plain-zip.ts";
import { DEFLATED, type ListedEntry, STORED } from "./zip-listing.ts";

export interface ZipEntry {
  /** With forward slashes; never absolute and never with `..`. */
  readonly name: string;
  /** Unpacks the entry and checks its size and checksum. */
  read(): Uint8Array;
}

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b;
}

function inflate(packed: Uint8Array, size: number): Uint8Array | undefined {
  try {
    return new Uint8Array(inflateRawSync(packed, { maxOutputLength: size + 1 }));
  } catch {
    return undefined;
  }
}

function unpack({ name, method, size, crc32, packedBytes }: ListedEntry): Uint8Array {
  if (method !== STORED && method !== DEFLATED) throw messages.failure("zip-method", { name });
  const data = method === STORED ? packedBytes() : inflate(packedBytes(), size);
  if (data?.length !== size || checksum(data) !== crc32) throw messages.failure("zip-entry-damaged", { name });
  return data;
}

/** The files of an archive, in its order. */
export function readZip(bytes: Uint8Array): ZipEntry[] {
  if (!isZip(bytes)) throw messages.failure("not-zip", {});
  const listed = listPlainZip(bytes) ?? listAnyZip(bytes);
  if (listed.reduce((total, { size }) => total + size, 0) > INPUT_LIMITS.inflatedBytes) {
    throw messages.failure("zip-inflated-size", { limit: INPUT_LIMITS.inflatedBytes / 2 ** 20 });
  }
  return listed
    .filter(({ name }) => !name.endsWith("/"))
    .map((entry) => ({ name: entry.name, read: () => unpack(entry) }));
}
