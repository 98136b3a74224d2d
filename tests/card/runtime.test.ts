// The expected answers follow from the Java language, and from the runtime environment and API specifications.
import { convertBundle } from "@jckit/converter";
import { Aid, hex } from "@jckit/model";
import { DEFAULT_PROFILE } from "@jckit/simulator";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CLIENT, capOf, convertFixtures, INSTALLER, LAB, packageInput, Reader, SERVER } from "./reader.ts";

const caps = await convertFixtures();
const labCard = (options = {}) => new Reader(options).setUp([caps.lab], LAB);
const sharingCard = (options = {}) => new Reader(options).setUp([caps.board, caps.server, caps.client], SERVER, CLIENT);
const FRESH_STATE = "000000000000010203041B59 9000";

describe("arithmetic", () => {
  const digits = (bits, values) =>
    values.map((value) => hex(Number(BigInt.asUintN(bits, value)), bits / 4).toUpperCase()).join("");
  const operand = (bits) => {
    const limit = 2n ** BigInt(bits - 1);
    return fc.oneof(fc.constantFrom(-limit, limit - 1n, -1n, 0n, 16n, 32n), fc.bigInt(-limit, limit - 1n));
  };

  test.each([
    [16, "0D", (left, right) => BigInt.asIntN(8, left ^ right)],
    [32, "0E", (left, right) => (left < right ? 1n : 0n)],
  ])("wraps as Java does in %i bits", (bits, ins, eighth) => {
    const reader = labCard();
    const property = fc.property(operand(bits), operand(bits), (left, right) => {
      const distance = right & 31n;
      const shifts = [left << distance, left >> distance, BigInt.asUintN(32, left) >> distance];
      const divisions = right === 0n ? [] : [left / right, left % right];
      const results = [left + right, left - right, left * right, ...shifts, -left, eighth(left, right), ...divisions];
      expect(reader.send(`80${ins}0000${hex(bits / 4)}${digits(bits, [left, right])}`)).toBe(
        `${digits(bits, results)} 9000`,
      );
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe("transactions", () => {
  test("a commit keeps fields, array elements and statics", () => {
    const reader = labCard();
    expect(reader.send("80020000")).toBe("9000");
    expect(reader.send("80010000")).toBe("000A00010001010203051B59 9000");
  });

  test("an abort undoes them, and an object made meanwhile becomes null", () => {
    const reader = labCard();
    const before = reader.card.statistics().persistent.used;
    expect(reader.send("80020100")).toBe("0001 9000");
    expect(reader.send("80010000")).toBe(FRESH_STATE);
    expect(reader.card.statistics().persistent.used).toBe(before);
  });

  test.each([
    ["an array", "80100000"],
    ["a field", "80110000"],
  ])("an abort restores what was written to %s just before, and each command's writes count", (_, command) => {
    const reader = labCard();
    for (const kept of ["0002", "0004"]) {
      const revision = reader.card.persistentRevision;
      expect(reader.send(command)).toBe(`${kept} 9000`);
      expect(reader.card.persistentRevision).not.toBe(revision);
    }
  });

  test("returning inside one aborts it", () => {
    const reader = labCard();
    expect(reader.send("80020200")).toBe("6F00");
    expect(reader.takeCauses()).toContain("inside a transaction");
    expect(reader.send("80010000")).toBe(FRESH_STATE);
  });

  test("a write beyond the commit capacity throws BUFFER_FULL and changes nothing", () => {
    const reader = labCard({ profile: { ...DEFAULT_PROFILE, commitCapacity: 500 } });
    expect(reader.send("800F0258")).toBe("00030000 9000");
    expect(reader.send("800F0100")).toBe("0001 9000");
  });

  test("a PIN try is not given back, and a reset ends the validation", () => {
    const reader = labCard();
    reader.send("80050000 02 1234");
    expect(reader.send("80060000 02 1235")).toBe("00000002 9000");
    expect(reader.send("80060000 02 1234")).toBe("00010003 9000");
    reader.card.powerUp();
    reader.select(LAB);
    expect(reader.send("80060100")).toBe("00000003 9000");
    for (const left of [2, 1, 0]) expect(reader.send("80060000 01 12")).toBe(`0000000${left} 9000`);
    expect(reader.send("80060000 02 1234")).toBe("00000000 9000");
  });
});

describe("memory", () => {
  test("each kind of transient memory is cleared by its own event", () => {
    const reader = labCard();
    reader.send("80040000");
    expect(reader.send("80040000")).toBe("00020002 9000");
    reader.select(LAB);
    expect(reader.send("80040000")).toBe("00030001 9000");
    reader.card.powerUp();
    reader.select(LAB);
    expect(reader.send("80040000")).toBe("00010001 9000");
  });

  test("object deletion gives unreachable objects' memory back", () => {
    const reader = labCard();
    const used = () => reader.card.statistics().persistent.used;
    const before = used();
    reader.send("80070100");
    reader.send("80070200");
    expect(used()).toBeGreaterThan(before + 0x300);
    reader.send("80080000");
    expect(reader.send("80090000")).toBe("9000");
    expect(used()).toBe(before);
  });

  test("commands that only read leave the revision alone", () => {
    const reader = labCard();
    const revision = reader.card.persistentRevision;
    for (const command of ["80010000", "80040000", "807F0000", "800C0000"]) reader.send(command);
    reader.select(LAB);
    expect(reader.card.persistentRevision).toBe(revision);
    reader.send("80030001");
    expect(reader.card.persistentRevision).not.toBe(revision);
  });
});

describe("the APDU", () => {
  test.each([
    ["T=1", "800B0000 20", "0020"],
    ["T=1", "800B0000 00", "0100"],
    ["T=1", "800B0000 01 AA", "0000"],
    ["T=1", "800B0000 000000", "7FFF"],
    ["T=0", "800B0000 20", "0020"],
    ["T=0", "800B0000 01 AA", "7FFF"],
  ])("over %s, setOutgoing after %s gives %s", (protocol, command, le) => {
    expect(labCard({ protocol }).send(command)).toBe(`${le}000${protocol.at(-1)}00000300 9000`);
  });

  test("nothing of one command is left in the buffer for the next", () => {
    const reader = labCard();
    expect([reader.send("80120000"), reader.send("80120000")]).toEqual(["0000 9000", "0000 9000"]);
  });

  test("extended length passes more than the buffer holds, to an applet that takes it", () => {
    const data = Array.from({ length: 1000 }, (_, index) => hex(index % 251).toUpperCase()).join("");
    expect(labCard().send(`800A0000 0003E8 ${data} 0000`)).toBe(`${data} 9000`);
    expect(sharingCard().send("80070000 000001 AA")).toBe("6700");
  });

  test.each(["", "80", "80010000 05 AA", "80010000 0000"])("the bytes '%s' are no command", (bytes) => {
    expect(labCard().send(bytes)).toBe("6700");
  });

  test("the contactless interface has channels of its own", () => {
    const reader = labCard();
    reader.card.powerUp("contactless");
    const select = `00A40400 06 ${LAB}`;
    expect(reader.send(select, "contactless")).toBe("6985");
    reader.select(INSTALLER);
    expect(reader.send(select, "contactless")).toBe(`${LAB} 9000`);
    expect(reader.send("800B0000 08", "contactless")).toBe("0008FF8100000300 9000");
  });

  test("an interface without power refuses", () => {
    expect(() => labCard().send("80010000", "contactless")).toThrow("no power");
  });
});

describe("selection", () => {
  test("a partial AID finds an exact match first, then each occurrence in turn", () => {
    const reader = labCard();
    for (const aid of ["A00000030801", "A00000030802", "A000000308"]) reader.create(LAB, `03${aid}`);
    expect(reader.select("A000000308")).toBe("A000000308 9000");
    expect(reader.send("00A40402 05 A000000308")).toBe("A00000030801 9000");
    expect(reader.send("00A40402 05 A000000308")).toBe("A00000030802 9000");
    // With no further match the command is the selected applet's, which does not know it.
    expect(reader.send("00A40402 05 A000000308")).toBe("6D00");
    expect(reader.select("F000000001")).toBe(`${LAB} 9000`);
  });

  test("a multiselectable applet is told, and keeps CLEAR_ON_DESELECT memory while it is active anywhere", () => {
    const reader = sharingCard();
    expect(reader.send("80080000")).toBe("0001 9000");
    expect(reader.select(CLIENT, 19)).toBe("9000");
    reader.select(INSTALLER);
    expect(reader.send("CF080000")).toBe("0002 9000");
    expect(reader.send("00708013")).toBe("9000");
    expect(reader.send("CF080000")).toBe("6881");
    reader.select(CLIENT);
    expect(reader.send("80070000")).toBe("5721 9000");
    expect(reader.send("80080000")).toBe("0001 9000");
  });

  test("MANAGE CHANNEL hands out the profile's channels and no more", () => {
    const reader = labCard({ profile: { ...DEFAULT_PROFILE, channels: 3 } });
    expect([1, 2, 3].map(() => reader.send("00700000 01"))).toEqual(["01 9000", "02 9000", "6A81"]);
    expect(reader.send("81010000")).toBe("6999");
    expect(reader.select(LAB, 1)).toBe("6985");
    expect(reader.select(LAB, 3)).toBe("6881");
  });

  test("a default applet is selected at power-up", () => {
    const reader = labCard();
    expect(reader.manage("80C60000", LAB)).toBe("9000");
    reader.card.powerUp();
    expect(reader.send("80010000")).toBe(FRESH_STATE);
  });
});

describe("the firewall", () => {
  test("a shareable interface runs in the server's context, which can use the APDU buffer", () => {
    const reader = sharingCard();
    reader.send("80010500");
    expect(reader.send("80010200")).toBe("0007 9000");
    expect(reader.send("80020000")).toBe(`${CLIENT.slice(-4)} 9000`);
  });

  test.each([
    ["the server from the client's array", "80030000"],
    ["the server from its CLEAR_ON_DESELECT array while the client is selected", "80040000"],
    ["the client from the server's array", "80050000"],
    ["the client from the server's array in a loop", "800B0100"],
    ["the client from testing the shared object's class", "80060000"],
  ])("it keeps %s", (_, command) => {
    expect(sharingCard().send(command)).toBe("6982");
  });

  test("it lets a loop pass that never gets to the server's array", () => {
    expect(sharingCard().send("800B0000")).toBe("0000 9000");
  });

  test("a server that is not multiselectable cannot be called while it is active", () => {
    const reader = sharingCard();
    reader.select(SERVER, 1);
    expect(reader.send("80010100")).toBe("6982");
    reader.send("00708001");
    expect(reader.send("80010100")).toBe("0001 9000");
  });
});

describe("linking", () => {
  test("a package-visible method is not overridden from another package", () => {
    expect(sharingCard().send("800A0000")).toBe("0102 9000");
  });

  test("format 2.3 runs as the older ones", async () => {
    const { board, server, client } = await convertFixtures({ target: "3.2.0" });
    const reader = new Reader().setUp([board, server, client], SERVER, CLIENT);
    expect([reader.send("80010300"), reader.send("800A0000")]).toEqual(["0003 9000", "0102 9000"]);
  });

  test("the packages of an extended file share one context", async () => {
    // They must all have the provider of the file, which is the server's here.
    const client = "F00000000302";
    const packages = [
      { ...packageInput("board"), aid: Aid.parse("F000000003B0") },
      { ...packageInput("server"), aid: Aid.parse("F000000003B1") },
      {
        ...packageInput("client"),
        aid: Aid.parse("F000000003B2"),
        applets: [{ aid: Aid.parse(client), className: "Client" }],
      },
    ];
    const bundle = { name: "all", aid: Aid.parse("F000000003"), version: { major: 1, minor: 0 }, packages };
    const reader = new Reader().setUp([capOf(await convertBundle(bundle))], SERVER, client);
    expect([reader.send("80050000"), reader.send("800A0000")]).toEqual(["002A 9000", "0102 9000"]);
  });
});
