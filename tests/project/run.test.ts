import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { encodeCommand, selectCommand } from "@jckit/apduio";
import { socketCard } from "@jckit/apduio/outside";
import { commandFile, runCommand } from "@jckit/tools/testing";
import { expect, onTestFinished, test } from "vitest";
import { editFile, greetingProject } from "./projects.ts";

function start(cwd, ...args) {
  const child = spawn(process.execPath, [commandFile("jc"), ...args, "--classes", "classes"], { cwd });
  onTestFinished(async () => void (child.kill() && (await once(child, "exit"))));
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  return async (pattern) => {
    await expect.poll(() => output, { timeout: 100_000 }).toMatch(pattern);
    return pattern.exec(output);
  };
}

test("the prompt reaches an only instance at once", () => {
  const cwd = greetingProject(({ packages }) => packages[0].applets[0].instances.pop());
  const { status, stdout } = runCommand("jc", ["run", "--classes", "classes"], { cwd, input: "80 10 00 00 0B\n" });
  expect(status).toBe(0);
  expect(stdout).toContain("63 61 72 64 21 11");
});

test("it serves the installed project on a socket", async () => {
  const [, port] = await start(greetingProject(), "run", "--port", "0")(/Listening on 127.0.0.1:(\d+)/);
  const card = socketCard({ host: "127.0.0.1", port: Number(port) });
  await card.powerUp();
  await card.transmit(encodeCommand(selectCommand(Uint8Array.of(0xf0, 0, 0, 7, 1, 2))));
  const { data } = await card.transmit(Uint8Array.of(0x80, 0x10, 0, 0, 11));
  await card.close();
  expect(Buffer.from(data).toString()).toBe("Olá card!\x22");
});

test("--watch outlives a broken project file, and builds the mended one", async () => {
  const folder = greetingProject();
  const waitFor = start(folder, "build", "--watch");
  await waitFor(/Watching/);
  editFile(join(folder, "jckit.json"), '"2.1"', "?");
  await waitFor(/cli\.json-syntax/);
  editFile(join(folder, "jckit.json"), "?", '"2.7"');
  await waitFor(/greeting\.app 2\.7/);
});
