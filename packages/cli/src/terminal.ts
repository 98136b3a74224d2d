import { statSync, writeSync } from "node:fs";
import { type Diagnostic, formatDiagnostic, printable } from "@jckit/model";
import { inColour } from "./colours.lazy.ts";
import { descriptorStatus, errorCode, fileFailure } from "./files.ts";

const DESCRIPTORS = { stdin: 0, stdout: 1, stderr: 2 } as const;
type Stream = keyof typeof DESCRIPTORS;

/** Whoever read our output has gone, as in `jc-capdump a.cap | head`. The command ends quietly. */
export class OutputClosed extends Error {}

const terminals = new Map<Stream, boolean>();

export function isTerminal(stream: Stream): boolean {
  // Touching process.stdout loads Node's network stack, a tenth of a short run, so rule out pipes and files first.
  const answer = terminals.get(stream) ?? (isDevice(stream) && process[stream].isTTY === true);
  terminals.set(stream, answer);
  return answer;
}

function isDevice(stream: Stream): boolean {
  try {
    const status = descriptorStatus(DESCRIPTORS[stream]);
    return (
      status.isCharacterDevice() &&
      (process.platform === "win32" || status.rdev !== statSync("/dev/null", { bigint: true }).rdev)
    );
  } catch {
    return false;
  }
}

function write(stream: "stdout" | "stderr", text: string): void {
  // Only the stream knows a Windows console's encoding.
  if (process.platform === "win32" && isTerminal(stream)) return void process[stream].write(text);
  const descriptor = DESCRIPTORS[stream];
  // Node frees its own copy of a text at once, where a Buffer would wait for the garbage collector.
  let bytes: Buffer | undefined;
  for (let written = 0, length = Buffer.byteLength(text); written < length; ) {
    if (written > 0) bytes ??= Buffer.from(text);
    try {
      written += bytes ? writeSync(descriptor, bytes, written) : writeSync(descriptor, text);
    } catch (error) {
      const code = errorCode(error);
      if (code === "EAGAIN") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      else if (stream === "stderr") return;
      else if (code === "EPIPE" || code === "ECONNRESET" || code === "EOF") throw new OutputClosed();
      else throw fileFailure("cannot-write", "standard output", error);
    }
  }
}

/** One or more lines on standard output. Control characters are spelled out. */
export function print(text: string): void {
  write("stdout", `${printable(text)}\n`);
}

/** As `print`, on standard error. */
export function printError(text: string): void {
  write("stderr", `${printable(text)}\n`);
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length === 0) return;
  const paint = isTerminal("stderr") && !process.env.NO_COLOR ? inColour : String;
  write("stderr", diagnostics.map((diagnostic) => `${formatDiagnostic(diagnostic, paint)}\n`).join(""));
}

export function printWarning(warning: Diagnostic): void {
  printDiagnostics([warning]);
}
