import fc from "fast-check";
import { expect, test } from "vitest";
import { listAnyZip } from "./list-any-zip.lazy.ts";
import { listPlainZip } from "./list-plain-zip.ts";
import { writeZip } from "./write-zip.ts";

const contents = (entries) => entries.map(({ packedBytes, ...entry }) => ({ ...entry, bytes: [...packedBytes()] }));
const archive = (...names) => writeZip(names.map((name) => ({ name, bytes: Buffer.from(`${name} inside`) })));
const plain = await archive("META-INF/MANIFEST.MF", "a/javacard/Header.cap", "a/B$1.class");

test("lists what jckit writes as yauzl does", () => {
  expect(contents(listPlainZip(plain))).toEqual(contents(listAnyZip(plain)));
});

test.each(["a b", "é", "a..b"])("leaves the name %s to yauzl", async (name) => {
  expect(listPlainZip(await archive(name))).toBeUndefined();
});

test("of a damaged archive says what yauzl says, or nothing", () => {
  const byte = fc.oneof(fc.constantFrom(0, 1, 4, 8, 0x2e, 0x2f, 0x40, 0x5c, 0xff), fc.nat(255));
  const changes = fc.array(fc.tuple(fc.nat(plain.length - 1), byte), { minLength: 1, maxLength: 3 });
  let listed = 0;
  const property = fc.property(changes, (pairs) => {
    const bytes = plain.slice();
    for (const [offset, value] of pairs) bytes[offset] = value;
    const entries = listPlainZip(bytes);
    if (!entries) return;
    listed++;
    expect(contents(entries)).toEqual(contents(listAnyZip(bytes)));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
  expect(listed).toBeGreaterThan(500);
});
