import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Card, inProcessCard } from "@jckit/apduio";
import { CardManagerSession, type StaticKeys } from "@jckit/apduio/globalplatform";
import { parseKeys } from "@jckit/apduio/globalplatform-keys";
import { hex } from "@jckit/model";
import { createCard } from "@jckit/simulator";
import { runCommand, scratchFolder } from "@jckit/tools/testing";
import { describe, expect, test } from "vitest";
import { CAP_FILE, Terminal, VAULT, withChannel } from "./terminal.ts";

const KEY = "000102030405060708090A0B0C0D0E0F";
const SCRIPT =
  "powerup; select //aid/F000000010/01; 0x80 1 0 0 0 0; expect 9000 data 6 0xF0 0 0 0 0x10 1 1 0 2 0xCA 0xFE;";

const folder = (secureChannel = {}) =>
  scratchFolder({ "vault.cap": CAP_FILE, "card.json": JSON.stringify({ version: 1, secureChannel }) });
const apdutool = (cwd, args, input = "") =>
  runCommand("jc-apdutool", ["-sim", "-card", "card.json", ...args.split(" ")], { cwd, input });

test.each(["SCP02", "SCP03"] as const)(
  "with wrong %s keys the host sends nothing after INITIALIZE UPDATE",
  async (protocol) => {
    const inner = inProcessCard(createCard(withChannel({ protocol })));
    const instructions: string[] = [];
    const card: Card = {
      ...inner,
      transmit(command) {
        instructions.push(hex(command[1] as number));
        return inner.transmit(command);
      },
    };
    await card.powerUp();
    await expect(CardManagerSession.open(card, parseKeys(KEY) as StaticKeys)).rejects.toThrow("does not fit the keys");
    expect(instructions).toEqual(["a4", "50"]);
  },
);

describe("jc-apdutool -gp", () => {
  test.each([
    [{}, "-check"],
    [{ protocol: "SCP02", keys: KEY }, `-t0 -key ${KEY}`],
  ])("loads and installs on a card with %j", (secureChannel, flags) => {
    const result = apdutool(folder(secureChannel), `-gp ${flags} -load vault.cap -install ${VAULT}:CAFE`, SCRIPT);
    expect(result).toMatchObject({ status: 0, stderr: "" });
  });

  test.each([
    [`-gp -key ${KEY} -load vault.cap`, 1, /Do not guess/],
    [`-gp -load vault.cap -install ${VAULT}:EE`, 1, /ISOException.*INSTALL \[for install\] of F00000001001 with 6A80/s],
    [
      "-gp -load vault.cap -load vault.cap",
      1,
      /already on the card.*vault.cap: error: the card refused INSTALL \[for load\]/s,
    ],
    ["-gp -load vault.cap -install F00000009901", 1, /their applets are: F00000001001/],
    [`-gp -load vault.cap -install ${VAULT}:${"00".repeat(118)}`, 1, /at most 117 fit/],
    ["-gp -load vault.cap -install F0:00:00:00:10:01", 2, /no colons between/],
    ["-gp -load vault.cap -key 4041", 2, /is not a key/],
    [`-load vault.cap -install ${VAULT}`, 2, /add -gp/],
    ["-gp", 2, /nothing to load/],
  ])("%s fails with status %i, and writes no image", (args, status, message) => {
    const cwd = folder();
    expect(apdutool(cwd, `-e2pfile card.e2p ${args}`)).toMatchObject({
      status,
      stderr: expect.stringMatching(message),
    });
    expect(existsSync(join(cwd, "card.e2p"))).toBe(false);
  });
});

test("a locked card takes no -load", () => {
  const terminal = new Terminal();
  terminal.authenticate();
  for (const state of ["07", "0F", "7F"]) expect(terminal.secured(`80F080${state}`)).toBe("9000");
  const cwd = scratchFolder({ "vault.cap": CAP_FILE, "card.e2p": terminal.card.saveImage() });
  const result = runCommand("jc-apdutool", ["-sim", "-e2pfile", "card.e2p", "-load", "vault.cap"], { cwd, input: "" });
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("6A82") });
});
