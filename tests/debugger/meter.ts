// The meter fixture on a card that can be debugged, in either of the two ways.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Card, createAppletCommand, download, encodeCommand } from "@jckit/apduio";
import { socketCard } from "@jckit/apduio/outside";
import { readCapArchive } from "@jckit/formats";
import { Aid, bytesToHex, hex, hexToBytes } from "@jckit/model";
import { commandFile, fixturePath, runCommand } from "@jckit/tools/testing";
import { expect, onTestFinished } from "vitest";

const PROJECT = fixturePath("debugger", "meter");
export const SOURCES = join(PROJECT, "src");
export const SELECT = "00A4040006F00000080101";

/** The number of the line that ends in this comment. */
export function lineOf(comment: string, file = "meter/Meter.java"): number {
  const lines = readFileSync(join(SOURCES, file), "utf8").split(/\r?\n/);
  return 1 + lines.findIndex((line) => line.endsWith(`// ${comment}`));
}

export function projectFlags(buildFolder: string): string[] {
  return ["--project", join(PROJECT, "jckit.json"), "--classes", join(PROJECT, "classes"), "--build-dir", buildFolder];
}

export interface MeterCaps {
  readonly scale: string;
  readonly meter: string;
  /** Without a Debug component. */
  readonly plainMeter: string;
}

export function buildMeter(buildFolder: string): MeterCaps {
  expect(runCommand("jc", ["build", ...projectFlags(buildFolder)])).toMatchObject({ status: 0 });
  const files = readdirSync(buildFolder, { recursive: true, encoding: "utf8" }).map((file) => join(buildFolder, file));
  const find = (name: string, hasDebug: boolean): string =>
    files.find(
      (file) =>
        new RegExp(`${name}[^/\\\\]*\\.cap$`).test(file) &&
        "Debug" in readCapArchive(readFileSync(file)).components === hasDebug,
    ) as string;
  return { scale: find("scale", true), meter: find("meter", true), plainMeter: find("meter", false) };
}

/** A program that runs until the test ends. */
export class Running {
  readonly child: ChildProcess;
  readonly exited: Promise<unknown[]>;
  output = "";
  private readTo = 0;

  constructor(file: string, args: readonly string[]) {
    this.child = spawn(file, args);
    this.exited = once(this.child, "close");
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream?.on("data", (bytes) => {
        this.output += bytes;
      });
    }
    onTestFinished(() => void this.child.kill("SIGKILL"));
  }

  static command(name: string, ...args: string[]): Running {
    return new Running(process.execPath, [commandFile(name), ...args]);
  }

  /** Waits for the pattern in what has not been read yet. */
  async read(pattern: RegExp): Promise<RegExpExecArray> {
    await expect.poll(() => this.output.slice(this.readTo), { timeout: 60_000, interval: 10 }).toMatch(pattern);
    const match = pattern.exec(this.output.slice(this.readTo)) as RegExpExecArray;
    this.readTo += match.index + match[0].length;
    return match;
  }

  type(line: string): void {
    this.child.stdin?.write(`${line}\n`);
  }

  /** The loopback port that it prints after these words. */
  async port(words: string): Promise<number> {
    return Number((await this.read(new RegExp(`${words} 127\\.0\\.0\\.1:(\\d+)\\s`)))[1]);
  }
}

/** Speaks hex: the data if there is any, a space, and the status word. */
export class Terminal {
  private constructor(private readonly card: Card) {}

  static async connect(port: number): Promise<Terminal> {
    const card = socketCard({ host: "127.0.0.1", port, timeoutMs: 0 });
    await card.powerUp();
    return new Terminal(card);
  }

  async send(command: string): Promise<string> {
    const { data, sw } = await this.card.transmit(hexToBytes(command) as Uint8Array);
    return `${bytesToHex(data)} ${hex(sw, 4).toUpperCase()}`.trim();
  }

  /** The applet's package is not the debugger's file, but the twin that would go on a real card. */
  install({ scale, plainMeter }: MeterCaps): Promise<void> {
    return this.installFiles(scale, plainMeter);
  }

  /** Loads them, and creates and selects the applet. */
  async installFiles(...files: string[]): Promise<void> {
    for (const file of files) await download(this.card, readCapArchive(readFileSync(file)).components);
    await this.card.transmit(encodeCommand(createAppletCommand(Aid.parse("F00000080101"))));
    expect(await this.send(SELECT)).toBe("9000");
  }

  close(): Promise<void> {
    return this.card.close();
  }
}

export async function startSimulator() {
  const simulator = Running.command("jc-sim", "-t1", "-p", "0", "-debugPort", "0");
  const debugPort = await simulator.port("Debug port:");
  return { simulator, debugPort, terminal: await Terminal.connect(await simulator.port("Listening on")) };
}

export async function startProxy(debugPort: number, ...capPaths: string[]) {
  const flags = capPaths.flatMap((path) => ["-capPath", path]);
  const proxy = Running.command("jc-debugproxy", ...flags, "-vmPort", String(debugPort), "-port", "0");
  return { proxy, jdwpPort: await proxy.port("debugger on") };
}

/** An empty card behind jc-sim and jc-debugproxy. */
export async function startBoth(caps: MeterCaps) {
  const card = await startSimulator();
  return { ...card, ...(await startProxy(card.debugPort, caps.scale, caps.meter)) };
}
