import zlib from "node:zlib";
import crc32 from "buffer-crc32";

/** Node's own is far faster, but takes as long to load as the library needs for this many bytes. */
const NATIVE_FROM_BYTES = 20_000;

let bytesSoFar = 0;

/** CRC-32, as ZIP has it. */
export function checksum(bytes: Uint8Array): number {
  bytesSoFar += bytes.length;
  // Node has had it since 20.15.
  if (bytesSoFar >= NATIVE_FROM_BYTES && zlib.crc32) return zlib.crc32(bytes);
  return crc32.unsigned(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
}
