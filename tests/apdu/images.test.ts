import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodeCommand, selectCommand } from "@jckit/apduio";
import { socketCard } from "@jckit/apduio/outside";
import { Aid } from "@jckit/model";
import { runCommand } from "@jckit/tools/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { COUNT, createImage, LEDGER_AID, ledgerFolder, READ_COUNT, SELECT, startSimulator } from "./ledger.ts";

const INS = { count: 2, readCount: 4 };

function folderWithImage(): { cwd: string; image: string } {
  const cwd = ledgerFolder();
  createImage(cwd);
  return { cwd, image: join(cwd, "card.e2p") };
}

async function selectedLedger(port: string) {
  const card = socketCard({ host: "127.0.0.1", port: Number(port) });
  await card.powerUp();
  await card.transmit(encodeCommand(selectCommand(Aid.parse(LEDGER_AID).toBytes())));
  return async (ins: number) => {
    const { data } = await card.transmit(Uint8Array.of(0x80, ins, 0, 0, 3));
    return { count: Buffer.from(data).readUInt16BE(), pageByte: data[2] };
  };
}

test("after kill -9 at any moment the image opens, whole, with every answered command in it", async () => {
  const { cwd } = folderWithImage();
  let answered = 0;
  for (const delay of fc.sample(fc.integer({ min: 0, max: 60 }), { seed: 5, numRuns: 20, unbiased: true })) {
    const { child, port, ended } = await startSimulator(cwd, "-e2pfile", "card.e2p");
    const send = await selectedLedger(port);
    const { count, pageByte } = await send(INS.readCount);
    // The command in flight may or may not have been saved.
    expect([answered, answered + 1]).toContain(count);
    expect(pageByte).toBe(count & 0xff);
    expect(readdirSync(cwd).filter((name) => name.endsWith(".tmp"))).toEqual([]);

    answered = (await send(INS.count)).count;
    setTimeout(() => child.kill("SIGKILL"), delay);
    const countUntilKilled = async () => {
      for (;;) answered = (await send(INS.count)).count;
    };
    await expect(countUntilKilled()).rejects.toThrow("closed the connection");
    await ended;
  }
});

test("two simulators cannot share an image, however its path is spelt", async () => {
  const { cwd, image } = folderWithImage();
  await startSimulator(cwd, "-e2pfile", "card.e2p");
  for (const second of [
    runCommand("jc-sim", ["-p", "0", "-o", image]),
    runCommand("jc-apdutool", ["-sim", "-e2pfile", "./card.e2p"], { cwd }),
  ]) {
    expect(second.status).toBe(1);
    expect(second.stderr).toContain("another simulator is using");
  }
});

test("a file that another program put in the image's place is kept, and the command goes unanswered", async () => {
  const { cwd, image } = folderWithImage();
  const { port, ended } = await startSimulator(cwd, "-stay", "-e2pfile", "card.e2p");
  const send = await selectedLedger(port);
  writeFileSync(image, "notes");
  await expect(send(INS.count)).rejects.toThrow("closed the connection");
  expect(await ended).toMatchObject({ status: 1, output: expect.stringContaining("another program has changed") });
  expect(readFileSync(image, "utf8")).toBe("notes");
});

test("a damaged or foreign image is refused and left as it is", () => {
  const { cwd, image } = folderWithImage();
  const good = readFileSync(image);
  const flipped = good.map((byte, index) => (index === good.length >> 1 ? byte ^ 1 : byte));
  for (const bad of [flipped, good.subarray(0, -1), Buffer.from("a letter to my aunt, and certainly no card")]) {
    writeFileSync(image, bad);
    for (const flag of ["-e2pfile", "-i", "-o"]) {
      const { status, stderr } = runCommand("jc-sim", ["-p", "0", flag, "card.e2p"], { cwd });
      expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(/^card\.e2p.*error: /) });
      expect(readFileSync(image).equals(bad)).toBe(true);
    }
  }
});

test("-i is only read, and -o receives the changes", async () => {
  const { cwd, image } = folderWithImage();
  const before = readFileSync(image);
  const { port, ended } = await startSimulator(cwd, "-i", "card.e2p", "-o", "next.e2p");
  runCommand("jc-apdutool", ["-p", port], { input: `powerup; ${SELECT} ${COUNT}` });
  await ended;
  expect(readFileSync(image).equals(before)).toBe(true);
  const input = `powerup; ${SELECT} ${READ_COUNT} expect 9000 data 0 1 1;`;
  expect(runCommand("jc-apdutool", ["-sim", "-e2pfile", "next.e2p"], { cwd, input }).status).toBe(0);
});

test("no image is written when a package does not load", () => {
  const cwd = ledgerFolder();
  const { status, stderr } = runCommand(
    "jc-apdutool",
    ["-sim", "-e2pfile", "new/card.e2p", "-load", "ledger.cap", "-load", "ledger.cap"],
    { cwd },
  );
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(/ledger\.cap: error: .* with 640C/) });
  expect(existsSync(join(cwd, "new"))).toBe(false);
});
