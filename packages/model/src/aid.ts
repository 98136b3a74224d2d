import type { Location } from "./diagnostic.ts";
import { bytesToHex, hexToBytes } from "./hex.ts";
import { messages } from "./messages.ts";

const RID_LENGTH = 5;
const MAX_LENGTH = 16;

/** An application identifier: 5 to 16 bytes, immutable, compared by value. */
export class Aid {
  /** Upper-case hex; usable as a map key. */
  readonly hex: string;

  private constructor(hex: string) {
    this.hex = hex;
  }

  static isValidLength(length: number): boolean {
    return length >= RID_LENGTH && length <= MAX_LENGTH;
  }

  static fromBytes(bytes: Uint8Array, at?: Location): Aid {
    const hex = bytesToHex(bytes);
    if (!Aid.isValidLength(bytes.length)) throw messages.failure("aid-length", { aid: hex, length: bytes.length }, at);
    return new Aid(hex);
  }

  /** Always reads hex, as build files and loaders do. The converter's command line has rules of its own. */
  static parse(text: string, at?: Location): Aid {
    const uri = /^\/\/aid\/([0-9a-f]{10})\/([0-9a-f]*)$/i.exec(text.trim());
    const bytes = hexToBytes(uri ? `${uri[1]}${uri[2]}` : text);
    if (!bytes) throw messages.failure("aid-syntax", { text }, at);
    return Aid.fromBytes(bytes, at);
  }

  /** For a constant in jckit's own source, which must be in upper-case hex. */
  static constant(hex: string): Aid {
    return new Aid(hex);
  }

  get length(): number {
    return this.hex.length / 2;
  }

  /** The provider's five bytes, in hex. */
  get rid(): string {
    return this.hex.slice(0, 2 * RID_LENGTH);
  }

  /** The form used in scripts and descriptors: `//aid/A000000062/0301`. */
  get uri(): string {
    return `//aid/${this.rid}/${this.hex.slice(2 * RID_LENGTH)}`;
  }

  toBytes(): Uint8Array {
    return new Uint8Array(Buffer.from(this.hex, "hex"));
  }

  equals(other: Aid): boolean {
    return this.hex === other.hex;
  }

  toString(): string {
    return this.hex;
  }

  toJSON(): string {
    return this.hex;
  }
}
