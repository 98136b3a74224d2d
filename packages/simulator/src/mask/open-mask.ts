// The files that -mask and -natives name.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { readBytes, UsageError } from "@jckit/cli";
import { inFile, JckitError, locate } from "@jckit/model";
import { messages } from "./messages.ts";
import { type MaskOptions, nativeFaults } from "./rom.ts";

interface MaskFlags {
  readonly mask?: string | undefined;
  readonly natives?: string | undefined;
}

function loadModule(file: string): MaskOptions["natives"] {
  // Says in our own words why a file cannot be read.
  readBytes(file);
  try {
    const path = resolve(file);
    const loaded = createRequire(path)(path);
    return { ...loaded, ...loaded?.default };
  } catch (error) {
    throw messages.failure("module-failed", { error: String(error).split("\n")[0] ?? "" }, { file });
  }
}

/** For a run that has at least one of the two flags. */
export function openMask({ mask: file, natives }: MaskFlags): MaskOptions {
  if (file === undefined) throw new UsageError(messages.error("natives-without-mask", {}));
  const mask = { file: readBytes(file), natives: natives === undefined ? undefined : loadModule(natives) };
  const faults = inFile(file, () => nativeFaults(mask));
  if (faults.length > 0) throw new JckitError(faults.map((fault) => locate(fault, { file: natives ?? file })));
  return mask;
}
