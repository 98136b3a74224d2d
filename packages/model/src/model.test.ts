import fc from "fast-check";
import { describe, expect, test } from "vitest";
import manifest from "../../../package.json" with { type: "json" };
import * as model from "./index.ts";

const { Aid, ByteReader, ByteWriter } = model;
const bytes = (text) => model.hexToBytes(text);

test("the version that commands print is the package's", () => {
  expect(model.JCKIT_VERSION).toBe(manifest.version);
});

describe("AIDs", () => {
  test.each([
    "A00000006203",
    "a0:00:00:00:62:03",
    "A0 00 00 00 62 03",
    "0xA0:0x0:0x0:0x0:0x62:0x3",
    "0xA00000006203",
    "//aid/A000000062/03",
  ])("%s", (text) => {
    expect(Aid.parse(text).hex).toBe("A00000006203");
  });

  test("five bytes end in a slash as a URI", () => {
    expect(Aid.parse("//aid/A000000062/").uri).toBe("//aid/A000000062/");
  });

  test.each([
    ["A0000000", /has 4 bytes/],
    ["A0".repeat(17), /has 17 bytes/],
    ["A0000000620", /not an AID/],
    ["A0:0:00:00:62:3", /not an AID/],
  ])("%s is refused", (text, message) => {
    expect(() => Aid.parse(text)).toThrow(message);
  });
});

test("a version is two numbers", () => {
  expect(model.compareVersions(model.parseVersion("3.11"), model.parseVersion("3.2"))).toBeGreaterThan(0);
  for (const text of ["1", "1.256", "1.0.0", "-1.0"]) expect(() => model.parseVersion(text)).toThrow(/not a version/);
});

describe("bytes", () => {
  test.each([
    ["u1", 256],
    ["u1", -1],
    ["s1", 128],
    ["u2", 0x10000],
    ["s2", -0x8001],
    ["u2", 1.5],
    ["u2", Number.NaN],
  ])("%s refuses %d", (field, value) => {
    expect(() => new ByteWriter()[field](value)).toThrow(/does not fit/);
  });

  test("values are big-endian, and signed where asked", () => {
    const written = new ByteWriter().u2(0x1234).s2(-2).u4(0xdecaffed).nibbles(1, 2).flagged(true, 3, 15).toBytes();
    expect(model.bytesToHex(written)).toBe("1234FFFEDECAFFED128003");
    const reader = new ByteReader(written);
    expect([reader.u2(), reader.s2(), reader.u4()]).toEqual([0x1234, -2, 0xdecaffed]);
  });

  test("reading past the end names the place", () => {
    const reader = new ByteReader(bytes("0102"), { file: "a.cap", component: "Method" });
    reader.u1();
    expect(() => reader.u2()).toThrow(/^a\.cap: Method component, offset 0x0001: error: the data ends early/);
  });

  test("modified UTF-8 is the JVM's", () => {
    expect(model.bytesToHex(model.encodeModifiedUtf8("a\0é😀"))).toBe("61C080C3A9EDA0BDEDB880");
    for (const malformed of ["00", "C1A1", "E2", "F09F9880"])
      expect(model.decodeModifiedUtf8(bytes(malformed))).toBeUndefined();
    fc.assert(
      fc.property(
        fc.string({ unit: "binary" }),
        (text) => model.decodeModifiedUtf8(model.encodeModifiedUtf8(text)) === text,
      ),
      { seed: 1 },
    );
  });
});

test.each([
  ["()V", [], "V"],
  ["([BS[[La/B;Z)[La/C;", ["[B", "S", "[[La/B;", "Z"], "[La/C;"],
  ["(La)b;I)S", ["La)b;", "I"], "S"],
])("the descriptor %s is split into its types", (descriptor, parameters, result) => {
  expect(model.parseMethodDescriptor(descriptor)).toEqual({ parameters, result });
});

describe("instructions", () => {
  test("the codes are 0 to 184 and the two reserved ones", () => {
    const codes = Array.from({ length: 256 }, (_, code) => code);
    const expected = codes.map((code) => (code <= 184 || code >= 254 ? code : undefined));
    expect(codes.map((code) => model.opcodeWithCode(code)?.code)).toEqual(expected);
  });

  test.each([
    ["sspush", 17],
    ["dup_x", 63],
    ["icmp", 95],
    ["goto", 112],
    ["return", 122],
    ["invokeinterface", 142],
    ["goto_w", 168],
    ["putfield_i_this", 184],
  ])("%s is opcode %d in the specification", (name, code) => {
    expect(model.opcodeNamed(name).code).toBe(code);
  });

  test("targets count from the opcode", () => {
    const reader = new ByteReader(bytes("00 70FF 73 0010 FFFF 0000 0020 FFFD"));
    const [, jump, table] = reader.listToEnd(() => model.readInstruction(reader));
    expect(jump.operands).toEqual([0]);
    expect(table).toMatchObject({
      length: 11,
      operands: [0x13],
      cases: [
        { match: -1, target: 0x23 },
        { match: 0, target: 0 },
      ],
    });
  });

  test("a table of four billion cases ends with the data", () => {
    expect(() => model.readInstruction(new ByteReader(bytes("74 0000 80000000 7FFFFFFF 0000")))).toThrow(/ends early/);
  });
});

describe("diagnostics", () => {
  const messages = model.defineMessages("demo", () => ({ sum: ["{name} is too large", "cast {name}"] }));

  test("place, member and notes", () => {
    const member = model.formatMember("demo/Purse", "credit", "(S[BLjava/lang/Object;)V");
    expect(model.formatDiagnostic(messages.error("sum", { name: "x" }, { file: "Purse.java", line: 41, member }))).toBe(
      "Purse.java:41: error: x is too large [demo.sum]\n  in demo.Purse.credit(short, byte[], java.lang.Object)\n  note: cast x",
    );
  });

  test("a word of megabytes is cut", () => {
    expect(messages.text("sum", { name: "x".repeat(5_000_000) })).toBe(`${"x".repeat(200_000)}... is too large`);
  });

  test("a name stays text", () => {
    expect(messages.failure("sum", { name: "\u001b[2J{name}$&" }).message).toContain("\\u001b[2J{name}$& is too large");
  });
});
