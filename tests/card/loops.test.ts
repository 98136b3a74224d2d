// A loop without calls looks up its arrays beforehand and keeps the budget to itself. No applet may be able to tell.
import { convertPackage } from "@jckit/converter";
import { Aid } from "@jckit/model";
import { DEFAULT_PROFILE } from "@jckit/simulator";
import { expect, test } from "vitest";
import { capOf, classFilesOf, LAB, packageInput, Reader } from "./reader.ts";

const classFiles = classFilesOf("loops", "loops");
const applets = [{ aid: Aid.parse(LAB), className: "Loops" }];
const cap = capOf(await convertPackage({ ...packageInput("lab"), name: "loops", classFiles, applets }));
const loopsCard = (options = {}) => new Reader(options).setUp([cap], LAB);

// The answers are the reference simulator's: the result, the persistent array and the transient one.
test.each([
  ["a field that changes", "0100", "0000 01000100 00010001"],
  ["a local that changes", "0200", "0000 02020000 00000202"],
  ["a static field that changes", "0300", "0000 00030303 03000000"],
  ["a bound that changes through another reference", "0400", "0005 00000000 00000000"],
  ["two arrays to their ends", "0504", "0000 04040404 04040404"],
  ["an array past its end", "0505", "FFFE 05050505 05050505"],
  ["a null that it does not reach", "0602", "0000 00000000 06060000"],
  ["a null that it reaches", "0604", "FFFF 00000000 06060600"],
  ["exceptions that it catches", "0700", "0005 00010203 00000000"],
  ["an array before and in a transaction that is aborted", "0800", "0000 01010101 02020202"],
  ["a jump to an outer loop", "0964", "000A 00000000 04030201"],
  ["a return", "0904", "0004 00000000 03010000"],
])("a loop with %s", (_, command, answer) => {
  expect(loopsCard().send(`80${command}00 0A`)).toBe(`${answer.replaceAll(" ", "")} 9000`);
});

test.each(["0100", "0400", "0504", "0964", "0904"])(
  "the count of bytecodes for %s is that of single steps",
  (command) => {
    const [quick, stepped] = [loopsCard(), loopsCard({ histogram: true })];
    for (const reader of [quick, stepped]) reader.send(`80${command}00 0A`);
    const steps = [...stepped.card.statistics().histogram.values()].reduce((sum, count) => sum + count);
    expect(quick.card.statistics().bytecodes).toBe(steps);
  },
);

test("a loop pays for its rounds when an exception ends it", () => {
  let thrown = 0;
  const probes = () => [{ onThrow: () => void thrown++ }];
  const reader = loopsCard({ profile: { ...DEFAULT_PROFILE, bytecodeBudget: 1_000_000 }, probes });
  expect(reader.send("800A0000 0A")).toBe("6F00");
  expect(reader.takeCauses()).toContain("did not end");
  // 16,384 rounds of at least five bytecodes come before each exception.
  expect(thrown).toBeLessThanOrEqual(12);
});

test("every write of a loop reaches a probe", () => {
  const places = [];
  const reader = loopsCard({ probes: () => [{ onWrite: ({ place }) => void places.push(place) }] });
  places.length = 0;
  reader.send("80050400 0A");
  expect(places).toEqual([0, 1, 2, 3]);
});

// Runtime environment specification, 7.6.3: a reference to an object that an abort took back is equivalent to null.
test("a method cannot read its receiver once an abort has taken that back", () => {
  expect(loopsCard().send("800B0000 0A")).toBe("FFFF0000000000000000 9000");
});
