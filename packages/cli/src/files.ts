import {
  type BigIntStats,
  closeSync,
  existsSync,
  fstatSync,
  openSync,
  readSync,
  realpathSync,
  statSync,
} from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { INPUT_LIMITS, type JckitError } from "@jckit/model";
import { messages } from "./messages.ts";

type Cause = "missing" | "denied" | "folder" | "not-folder" | "full" | "character";

const CAUSES: Readonly<Record<string, Cause>> = {
  ENOENT: "missing",
  EACCES: "denied",
  EPERM: "denied",
  EROFS: "denied",
  EBUSY: "denied",
  EISDIR: "folder",
  ENOTDIR: "not-folder",
  EEXIST: "not-folder",
  ENOSPC: "full",
  EDQUOT: "full",
};

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

/** Often a quotation mark, from `"C:\out\"`: Windows takes `\"` as part of the argument. */
function hasForbiddenCharacter(path: string): boolean {
  return process.platform === "win32" && /["<>|?*]/.test(path.replace(/^\\\\\?\\/, ""));
}

function leadsThroughFile(path: string): boolean {
  const parent = dirname(path);
  return existsSync(parent) ? statSync(parent).isFile() : parent !== path && leadsThroughFile(parent);
}

function causeOf(file: string, { code = "", syscall }: NodeJS.ErrnoException): Cause | undefined {
  if (hasForbiddenCharacter(file)) return "character";
  // Windows has no code of its own for this.
  if (code === "ENOENT" && leadsThroughFile(file)) return "not-folder";
  // On a read-only disk, Node says of a folder that it could not make that it does not exist.
  return code === "ENOENT" && syscall === "mkdir" ? "denied" : CAUSES[code];
}

/** Puts an error of the file system into words. Rethrows any other. */
export function fileFailure(id: "cannot-read" | "cannot-write", file: string, error: unknown): JckitError {
  const code = errorCode(error);
  if (code === undefined) throw error;
  const kind = causeOf(file, error as NodeJS.ErrnoException);
  const cause = kind ? messages.text(`cause-${kind}`) : code;
  return messages.failure(id, { cause, remedy: messages.text(`remedy-${kind ?? "other"}`) }, { file });
}

/**
 * A path as typed on any system: backslashes separate folders, and an accent may be one character or two, as macOS
 * has it, unless a file really has that name.
 */
export function userPath(path: string): string {
  if (!/[\\\u00c0-\uffff]/.test(path) || existsSync(path)) return path;
  const slashed = sep === "\\" ? path : path.replaceAll("\\", "/");
  return [slashed, slashed.normalize("NFC"), slashed.normalize("NFD")].find(existsSync) ?? slashed;
}

/** Also through links, and in another letter case where the file system ignores it. Neither file need exist. */
export function isSameFile(first: string, second: string): boolean {
  const canonical = (path: string): string => {
    try {
      return realpathSync.native(path);
    } catch {
      return resolve(path);
    }
  };
  return canonical(first) === canonical(second);
}

/** Splits at `;` and `:`, but not at a drive letter's colon, as in `C:\` and `\\?\C:\`. */
export function splitPaths(list: string): string[] {
  return (list.match(/\s*(?:(?:\\\\[?.]\\)?[A-Za-z]:(?=[\\/]))?[^;:]+/g) ?? [])
    .map((path) => path.trim())
    .filter((path) => path !== "")
    .map(userPath);
}

/** A device, whatever its suffix, or a name whose last dot or space Windows drops. */
const RESERVED_ON_WINDOWS = /(^|\/)(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *([./]|$)|[. ](\/|$)/i;

/** Joins a name that came from inside a file to a folder, refusing one that would lead out of it. */
export function pathInside(folder: string, name: string): string {
  const path = join(folder, name);
  const escapes =
    isAbsolute(name) || /[\\:]|[^ -~\u00a0-\uffff]/.test(name) || relative(folder, path).split(sep)[0] === "..";
  if (escapes) throw messages.failure("unsafe-name", { name });
  // Elsewhere, `aux` is as good a name for a package as any.
  if (process.platform === "win32" && RESERVED_ON_WINDOWS.test(name)) throw messages.failure("reserved-name", { name });
  return path;
}

/**
 * Use this in place of `fstatSync`. Node's module loader stops following links if the last plain stat was of a pipe,
 * and then misses modules in a linked `node_modules`. It does not look at the results that come as big integers.
 */
export function descriptorStatus(descriptor: number): BigIntStats {
  return fstatSync(descriptor, { bigint: true });
}

/** Most inputs fit, and reading them takes less than Node's first answer about a file's size. */
const FIRST_BUFFER_BYTES = 0x4000;

/** Reads in steps, since a pipe or a device has no size to check beforehand. Undefined past the limit. */
function readBounded(descriptor: number): Uint8Array | undefined {
  let buffer = new Uint8Array(FIRST_BUFFER_BYTES);
  for (let used = 0; used <= INPUT_LIMITS.fileBytes; ) {
    if (used === buffer.length) {
      const size = Number(descriptorStatus(descriptor).size);
      if (size > INPUT_LIMITS.fileBytes) return undefined;
      const larger = new Uint8Array(Math.min(size >= used ? size + 1 : 2 * used, INPUT_LIMITS.fileBytes + 1));
      larger.set(buffer);
      buffer = larger;
    }
    const count = readSync(descriptor, buffer, used, buffer.length - used, null);
    if (count === 0) return buffer.subarray(0, used);
    used += count;
  }
  return undefined;
}

/** Reads a file, or an open descriptor such as 0 for standard input. */
export function readBytes(source: string | number): Uint8Array {
  const file = typeof source === "string" ? source : "standard input";
  let bytes: Uint8Array | undefined;
  try {
    const descriptor = typeof source === "string" ? openSync(source, "r") : source;
    try {
      bytes = readBounded(descriptor);
    } finally {
      if (descriptor !== source) closeSync(descriptor);
    }
  } catch (error) {
    throw fileFailure("cannot-read", file, error);
  }
  if (!bytes) throw messages.failure("file-too-large", { limit: INPUT_LIMITS.fileBytes / 2 ** 20 }, { file });
  return bytes;
}
