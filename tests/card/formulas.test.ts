// A loop has the short methods that it calls written into it, if they have no effects. No applet may be able to tell.
import { createExportFinder, exportsInMemory } from "@jckit/api";
import { convertPackage } from "@jckit/converter";
import { readExportFile } from "@jckit/formats";
import { Aid } from "@jckit/model";
import { DEFAULT_PROFILE } from "@jckit/simulator";
import { expect, test } from "vitest";
import { capOf, classFilesOf, Reader } from "./reader.ts";

const [FORMULAS, LATER] = ["F00000000101", "F00000000301"];

function input(name, aid, className) {
  const applets = className ? [{ aid: Aid.parse(`${aid}01`), className }] : [];
  const version = { major: 1, minor: 0 };
  return { name, aid: Aid.parse(aid), version, classFiles: classFilesOf("formulas", name), applets };
}

const library = await convertPackage(input("steps", "F000000002"));
const file = readExportFile(library.files.find(({ kind }) => kind === "EXP").bytes);
const exports = createExportFinder({ target: "3.0.5", sources: [exportsInMemory([{ file, origin: "steps" }])] });
const formulas = capOf(await convertPackage(input("formulas", "F000000001", "Formulas"), { int: true, exports }));
const later = capOf(await convertPackage(input("later", "F000000003", "Later"), { exports }));
const formulasCard = (options = {}) => new Reader(options).setUp([capOf(library), formulas], FORMULAS);

// The answers here and in the next two tests are the reference simulator's.
const CASES = [
  ["static and private methods", "0109", "FFDA"],
  ["a method that classes override or inherit", "0203", "0013"],
  ["a method of null, and catches that", "020A", "2839"],
  ["a method of another package's class", "0300", "1234"],
  ["a method with ints", "0414", "4444"],
];

test.each(CASES)("a loop that calls %s", (_, command, answer) => {
  expect(formulasCard().send(`80${command}00 02`)).toBe(`${answer} 9000`);
});

test("a loop that has run sees the effects of an override that is loaded later", () => {
  const reader = formulasCard();
  expect(reader.send("80030000 02")).toBe("1234 9000");
  expect(reader.setUp([later], LATER).send("80010000 02")).toBe("1876 9000");
});

test("the firewall lets a loop call another applet's method only through a shareable interface", () => {
  const reader = formulasCard().setUp([later], LATER);
  expect(reader.send("80020000 02")).toBe("0BE1 9000");
  expect(reader.send("80030000 02")).toBe("FFFC 9000");
});

// Bytecodes are not counted exactly across exceptions.
test.each(["0109", "0203", "0300", "0414"])(
  "the bytecodes and the stack for %s are those of single steps",
  (command) => {
    const [quick, stepped] = [formulasCard(), formulasCard({ histogram: true })];
    for (const reader of [quick, stepped]) reader.send(`80${command}00 02`);
    const { histogram, stack } = stepped.card.statistics();
    expect(quick.card.statistics().bytecodes).toBe([...histogram.values()].reduce((sum, count) => sum + count));
    expect(quick.card.statistics().stack).toEqual(stack);
  },
);

test("a call in a loop overflows a stack that is one word too small for it", () => {
  const roomy = formulasCard({ histogram: true });
  roomy.send("80030000 02");
  const { used } = roomy.card.statistics().stack;
  const withStack = (stackBytes) => formulasCard({ profile: { ...DEFAULT_PROFILE, stackBytes } });
  expect(withStack(used).send("80030000 02")).toBe("1234 9000");
  const tight = withStack(used - 2);
  expect(tight.send("80030000 02")).toBe("6F00");
  expect(tight.takeCauses()).toContain("is full");
});

test("an endless loop of such calls runs out of budget", () => {
  const reader = formulasCard({ profile: { ...DEFAULT_PROFILE, bytecodeBudget: 1_000_000 } });
  expect(reader.send("80050000 02")).toBe("6F00");
  expect(reader.takeCauses()).toContain("did not end");
});
