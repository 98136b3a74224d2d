// Whole-process time and memory, against an empty Node process in the same run.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { commandFile } from "../workspace.ts";

export interface Job {
  readonly title: string;
  /** A command and its arguments. */
  readonly run: readonly [string, ...string[]];
  readonly aim?: number;
}

export interface Measurement {
  readonly milliseconds: number;
  readonly megabytes: number;
}

const PROBE =
  'process.on("exit", () => require("fs").writeFileSync("peak.txt", String(process.resourceUsage().maxRSS)));';
export const EMPTY_PROCESS = ["-e", "0"];

export function nodeArguments([name, ...args]: Job["run"]): string[] {
  return [commandFile(name), ...args];
}

/** Milliseconds. A command that fails ends the benchmark, since its time would mean nothing. */
export function runNode(args: readonly string[], cwd: string): number {
  // Extra certificates double Node's start-up, which would flatter every ratio.
  const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, env, stdio: ["ignore", "ignore", "pipe"] });
  if (status !== 0) throw new Error(`${args.join(" ")} failed:\n${stderr}`);
  return performance.now() - start;
}

export function median(values: readonly number[]): number {
  return values.toSorted((first, second) => first - second)[values.length >> 1] ?? Number.NaN;
}

function peakMegabytes(args: readonly string[], cwd: string): number {
  runNode(["--require", "./probe.cjs", ...args], cwd);
  return Number(readFileSync(join(cwd, "peak.txt"), "utf8")) / 1024;
}

/** The processes take turns, so that a busy moment of the machine hits them alike. */
export function measure(processes: readonly (readonly string[])[], cwd: string, runs: number): Measurement[] {
  writeFileSync(join(cwd, "probe.cjs"), PROBE);
  for (const args of processes) runNode(args, cwd);
  const rounds = Array.from({ length: runs }, () => processes.map((args) => runNode(args, cwd)));
  return processes.map((args, index) => ({
    milliseconds: median(rounds.map((round) => round[index] ?? Number.NaN)),
    megabytes: peakMegabytes(args, cwd),
  }));
}
