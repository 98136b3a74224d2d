import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "@jckit/tools/testing";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { similarOption } from "./help.ts";
import {
  decodeText,
  option,
  pathInside,
  readBytes,
  splitArguments,
  splitPaths,
  UsageError,
  writeFiles,
} from "./index.ts";
import { parseArguments } from "./parse-arguments.ts";
import { expandWildcards } from "./wildcards.ts";

const table = {
  classdir: option.path("DIR", ""),
  out: option.choices(["CAP", "EXP"], ""),
  port: option.integer("N", "", 1, 9),
  load: option.repeated(option.text("FILE", "")),
  config: option.argumentFile(""),
  i: option.flag(""),
};
const texts = (words) => words.map(({ text }) => text);

describe("arguments", () => {
  test("options come in any order and spelling", () => {
    const { options, positionals } = parseArguments(table, [
      "demo",
      "-out",
      "cap",
      "EXP",
      "1.0",
      "--port=3",
      "–ClassDir",
      "c",
      "-load",
      "a",
      "-load",
      "b",
    ]);
    expect(options).toEqual({
      classdir: "c",
      out: ["CAP", "EXP"],
      port: 3,
      load: ["a", "b"],
      config: undefined,
      i: false,
    });
    expect(texts(positionals)).toEqual(["demo", "1.0"]);
  });

  test.each([[["-classdir"]], [["-classdir", "-i"]], [["-port", "10"]], [["-out", "JAR"]]])(
    "%j is wrong usage",
    (argv) => {
      expect(() => parseArguments(table, argv)).toThrow(UsageError);
    },
  );

  test("a misspelt option gets a suggestion", () => {
    expect(similarOption("jc-demo", "-clasdir", table)).toBe("-classdir");
    expect(similarOption("jc-demo", "-cla", table)).toBe("-classdir");
  });

  test("a file's words take the option's place, and a file that names itself is refused", () => {
    const folder = scratchFolder({ "a.opt": "-port 2\r\ndemo" });
    const { options, positionals } = parseArguments(table, ["-port", "1", "-config", join(folder, "a.opt"), "last"]);
    expect([options.port, texts(positionals), positionals[0].location.line]).toEqual([2, ["demo", "last"], 2]);
    const loop = join(folder, "loop.opt");
    writeFiles([{ path: loop, content: `-config "${loop}"` }]);
    expect(() => parseArguments(table, ["-config", loop])).toThrow(/names itself/);
  });

  test("option files have quotes and comments, and no escapes", () => {
    const file = "# one\n-d \"a b\\\" // two\n/* three\n*/ 'c d' //aid/A000000062/01 o'brien “e f”";
    expect(texts(splitArguments(file))).toEqual(["-d", "a b\\", "c d", "//aid/A000000062/01", "o'brien", "e f"]);
    expect(() => splitArguments('\n-d "a', "x.opt")).toThrow(/^x\.opt:2: error: this quotation mark/);
  });

  test("path lists split at either separator, but not at a drive letter", () => {
    const paths = splitPaths("..\\api exports;C:\\kit\\;.:lib").map((path) => path.replaceAll("\\", "/"));
    expect(paths).toEqual(["../api exports", "C:/kit/", ".", "lib"]);
    expect(splitPaths("\\\\?\\C:\\kit;\\\\server\\kit")).toHaveLength(2);
  });

  test.each([
    ["*.cap", ["B.CAP", "a.cap", "ab.cap"]],
    ["?.cap", ["B.CAP", "a.cap"]],
    ["a*b*p", ["ab.cap"]],
    ["a.cap*p", ["a.cap*p"]],
    ["*.jar", ["*.jar"]],
  ])("the wildcards of %s", (pattern, names) => {
    const folder = scratchFolder({ "a.cap": "", "ab.cap": "", "B.CAP": "", "a.cap.txt": "" });
    const words = expandWildcards({ text: join(folder, pattern), location: {} });
    expect(words.map(({ text }) => text)).toEqual(names.map((name) => join(folder, name)));
  });
});

describe("text files", () => {
  const utf16 = (text) => Buffer.from(text, "utf16le");
  test.each([
    ["UTF-8 with a mark", Buffer.from("\ufeffa é€\r\n")],
    ["UTF-16LE with a mark", utf16("\ufeffa é€\r\n")],
    ["UTF-16LE without one", utf16("a é€\r")],
    ["UTF-16BE", utf16("\ufeffa é€\n").swap16()],
    ["Windows-1252", Buffer.from([0x61, 0x20, 0xe9, 0x80, 0x0d, 0x0a, 0x1a])],
  ])("%s", (_, bytes) => {
    expect(decodeText(bytes).text).toBe("a é€\n");
  });

  test("a binary file is named as such", () => {
    expect(() => decodeText(Buffer.from("504b03040000", "hex"), "a.cap")).toThrow(
      /a\.cap: error: this is a binary file/,
    );
  });
});

describe("files", () => {
  test("when one file cannot be written, none changes and nothing is left over", () => {
    const folder = scratchFolder({ old: "before", blocker: "" });
    const files = [
      { path: join(folder, "old"), content: "after" },
      { path: join(folder, "blocker", "new"), content: "" },
    ];
    expect(() => writeFiles(files)).toThrow(/cannot write the file/);
    expect([readFileSync(join(folder, "old"), "utf8"), readdirSync(folder).sort()]).toEqual([
      "before",
      ["blocker", "old"],
    ]);
  });

  test("a missing file is named with the cause", () => {
    expect(() => readBytes(join(scratchFolder(), "gone.cap"))).toThrow(
      /gone\.cap: error: cannot read the file: it does not exist/,
    );
  });

  test.each(["../x", "a/../../x", "/x", "C:x", "a\\..\\..\\x"])("%s may not steer a write", (name) => {
    expect(() => pathInside("out", name)).toThrow(/outside the output folder/);
  });

  test.each(["demo/aux/a.cap", "NUL", "a/Com1.class", "con .txt", "a/.. /b", "a."])(
    "%s is no name on Windows",
    (name) => {
      const platform = vi.spyOn(process, "platform", "get").mockReturnValue("win32");
      onTestFinished(() => platform.mockRestore());
      expect(() => pathInside("out", name)).toThrow(/reserved-name/);
      expect(() => pathInside("out", "console/auxiliary/Null.class")).not.toThrow();
    },
  );
});

test.each([0, 0x3fff, 0x4000, 0x4001, 0x8000, 100_000])("a file of %i bytes is read whole", (length) => {
  const text = "0123456".repeat(length).slice(0, length);
  const bytes = readBytes(join(scratchFolder({ "input.bin": text }), "input.bin"));
  expect(Buffer.from(bytes).toString()).toBe(text);
});
