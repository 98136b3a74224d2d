// Becomes dist/COMMAND.cjs. Compiling a command's code takes longer than most runs need for their work, so after a
// successful run the launcher keeps what V8 compiled, beside the code, if the installation can be written to.
// Node 20 has no such cache of its own.
import { closeSync, mkdirSync, openSync, readdirSync, readSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { Script } from "node:vm";

/** Set by the bundler. */
declare const COMMAND: string;

const MOST_CACHES = 120;
/** A cache begins with its length. V8 copies data that is not aligned to eight bytes. */
const HEADER_BYTES = 8;
const FIRST_LINE_BYTES = 1024;
const SCRATCH_BYTES = 4 * 2 ** 20;

/**
 * Runs with the same options use much the same code, so each set of options has caches of just that code.
 * Node's own options count too, since V8 refuses a cache that was made under others.
 */
function kindOfRun(): string {
  const words = process.argv
    .slice(2)
    .filter((word, index) => word.startsWith("-") || (index === 0 && COMMAND === "jc"));
  let hash = 0;
  for (const character of [...new Set(words)]
    .sort()
    .concat(process.execArgv, process.env.NODE_OPTIONS ?? [])
    .join())
    hash = (Math.imul(hash, 31) + character.charCodeAt(0)) >>> 0;
  return hash.toString(36);
}

/** Memory is slow when it is first touched, so code and caches are all read into the same bytes. */
const scratch = Buffer.allocUnsafeSlow(SCRATCH_BYTES);

/** Valid until the next call. */
function read(descriptor: number, position: number, most: number): Buffer {
  let length = 0;
  for (let count = 1; count > 0 && length < most; length += count)
    count = readSync(descriptor, scratch, length, most - length, position + length);
  return scratch.subarray(0, length);
}

const filename = `${__dirname}${sep}code${sep}${COMMAND}.js`;
/** It stays open, so that a long run gets all its parts from one release even if another is installed meanwhile. */
const codeFile = openSync(filename, "r");
/** `// DIGEST LENGTH...`, with the length of each part. V8 checks only the length of a cache's source. */
const [firstLine = ""] = read(codeFile, 0, FIRST_LINE_BYTES).toString("latin1").split("\n", 1);
const [, digest = "", ...lengths] = firstLine.split(" ");
const folder = `${__dirname}${sep}code-cache${sep}${COMMAND}`;
const cachePrefix = `${folder}${sep}${digest}-${process.version}-${process.arch}-${kindOfRun()}`;

function readCode(part: number): string {
  const start = lengths.slice(0, part).reduce((sum, length) => sum + Number(length), firstLine.length + 1);
  return read(codeFile, start, Number(lengths[part])).toString("latin1");
}

function readCache(file: string): Buffer | undefined {
  try {
    const descriptor = openSync(file, "r");
    const stored = read(descriptor, 0, SCRATCH_BYTES);
    closeSync(descriptor);
    return stored.readUInt32BE() === stored.length ? stored.subarray(HEADER_BYTES) : undefined;
  } catch {
    return undefined;
  }
}

/** The cache only saves time: a read-only or full disk is no fault. */
function writeCache(file: string, script: Script): void {
  const temporary = `${file}.${process.pid}.tmp`;
  try {
    mkdirSync(folder, { recursive: true });
    const present = readdirSync(folder);
    const unwanted = present.length < MOST_CACHES ? present.filter((name) => !name.startsWith(digest)) : present;
    for (const name of unwanted) rmSync(join(folder, name), { force: true });
    writeFileSync(temporary, "");
    const stored = Buffer.concat([Buffer.alloc(HEADER_BYTES), script.createCachedData()]);
    stored.writeUInt32BE(stored.length);
    writeFileSync(temporary, stored, { flush: true });
    renameSync(temporary, file);
  } catch {
    try {
      rmSync(temporary, { force: true });
    } catch {}
  }
}

interface Part {
  /** Each evaluates some modules and gives what they export. */
  readonly chunks: readonly (() => object | undefined)[];
  readonly exports: object[];
}

const parts: Part[] = [];
const uncached = new Map<string, Script>();

function compile(part: number): Part {
  const cacheFile = `${cachePrefix}-${part}`;
  const source = readCode(part);
  const cachedData = readCache(cacheFile);
  const script = new Script(source, { filename, cachedData });
  if (!cachedData) uncached.set(cacheFile, script);
  return { chunks: script.runInThisContext()(require, load, __filename, __dirname), exports: [] };
}

function load(part: number, chunk: number): object {
  parts[part] ??= compile(part);
  const { chunks, exports } = parts[part];
  exports[chunk] ??= chunks[chunk]?.() ?? {};
  return exports[chunk];
}

process.on("exit", (status) => {
  if (status === 0) for (const [file, script] of uncached) writeCache(file, script);
});
load(0, 0);
