import crc32 from "buffer-crc32";
import { expect, test } from "vitest";
import { checksum } from "./checksum.ts";

test("gives CRC-32's check value", () => {
  expect(checksum(new TextEncoder().encode("0123456789A").subarray(1, 10))).toBe(0xcbf43926);
});

test("of a large view agrees with the library, though Node computes it", () => {
  const bytes = Uint8Array.from({ length: 70_000 }, (_, index) => index * 31 + (index >> 8)).subarray(3, 66_000);
  expect(checksum(bytes)).toBe(crc32.unsigned(Buffer.from(bytes)));
});
