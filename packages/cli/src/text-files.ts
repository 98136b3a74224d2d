import { isUtf8 } from "node:buffer";
import { readBytes } from "./files.ts";
import { messages } from "./messages.ts";

export interface UserText {
  /** Without byte-order marks, and with every line ending as `\n`. */
  readonly text: string;
  /** `windows-1252` is a guess: where a character outside ASCII has an effect, say so (`checkEncoding`). */
  readonly encoding: "utf-8" | "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be" | "windows-1252";
}

// Node 20 decodes windows-1252 as Latin-1, which differs in these 32 places from 0x80 on.
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/** By the byte-order mark, or without one by the zero bytes of the first character, which is ASCII in all our formats. */
function detectEncoding(bytes: Buffer): UserText["encoding"] {
  const isFirst = (low: number, high: number): boolean =>
    bytes[high] === 0 ? bytes[low] !== 0 : bytes[high] === 0xfe && bytes[low] === 0xff;
  if (bytes.length % 4 === 0) {
    if (isFirst(0, 1) && bytes[2] === 0 && bytes[3] === 0) return "utf-32le";
    if (isFirst(3, 2) && bytes[1] === 0 && bytes[0] === 0) return "utf-32be";
  }
  if (bytes.length % 2 === 0) {
    if (isFirst(0, 1)) return "utf-16le";
    if (isFirst(1, 0)) return "utf-16be";
  }
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}

function decodeUtf32(bytes: Buffer, littleEndian: boolean): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 4) {
    const point = littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    text += String.fromCodePoint(point <= 0x10ffff ? point : 0);
  }
  return text;
}

function decodeAs(bytes: Buffer, encoding: UserText["encoding"]): string {
  switch (encoding) {
    case "utf-8":
      return bytes.toString("utf8");
    case "utf-16le":
      return bytes.toString("utf16le");
    case "utf-16be":
      return Buffer.from(bytes).swap16().toString("utf16le");
    case "utf-32le":
    case "utf-32be":
      return decodeUtf32(bytes, encoding === "utf-32le");
    case "windows-1252":
      return bytes
        .toString("latin1")
        .replace(/^\u00ef\u00bb\u00bf/, "\ufeff")
        .replace(/[\u0080-\u009f]/g, (raw) => WINDOWS_1252.charAt(raw.charCodeAt(0) - 0x80));
  }
}

export function decodeText(bytes: Uint8Array, file?: string): UserText {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const encoding = detectEncoding(buffer);
  const raw = decodeAs(buffer, encoding);
  if (raw.includes("\0")) throw messages.failure("not-text", {}, { file });
  // Joined files keep their marks at the start of a line, and DOS tools end a file with Ctrl-Z.
  const lines = raw.includes("\r") ? raw.replace(/(?<!\r)\r+\n|\r/g, "\n") : raw;
  const text = lines.includes("\ufeff") ? lines.replace(/^\ufeff+/gm, "") : lines;
  return { text: text.endsWith("\u001a") ? text.slice(0, -1) : text, encoding };
}

export function readText(file: string): UserText {
  return decodeText(readBytes(file), file);
}
