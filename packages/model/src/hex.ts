/** Lower-case digits without a prefix, padded to `digits`. */
export function hex(value: number, digits = 2): string {
  return (value >>> 0).toString(16).padStart(digits, "0");
}

const DIGITS = "0123456789ABCDEF";
/** An AID's length. Joining strings is slow for more, and a Buffer's methods are slow when they are first called. */
const FEW_BYTES = 16;

/** Upper-case pairs of digits, as AIDs and APDUs are usually shown. */
export function bytesToHex(bytes: Uint8Array, separator = ""): string {
  if (bytes.length > FEW_BYTES) return manyToHex(bytes, separator);
  let text = "";
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index] as number;
    text += (index > 0 ? separator : "") + DIGITS[byte >> 4] + DIGITS[byte & 0xf];
  }
  return text;
}

function manyToHex(bytes: Uint8Array, separator: string): string {
  const pattern = `00${separator}`;
  const stride = Buffer.byteLength(pattern);
  const text = Buffer.allocUnsafe(bytes.length * stride).fill(pattern);
  for (let index = 0, at = 0, count = bytes.length; index < count; index++, at += stride) {
    const byte = bytes[index] as number;
    text[at] = DIGITS.charCodeAt(byte >> 4);
    text[at + 1] = DIGITS.charCodeAt(byte & 0xf);
  }
  return text.toString("utf8", 0, text.length - stride + 2);
}

/** Forgives spaces, colons, `0x` and letter case. Undefined unless what remains is whole bytes. */
export function hexToBytes(text: string): Uint8Array | undefined {
  const groups = text.split(/[\s:]+/).filter((group) => group !== "");
  const digits = groups.map((group) => group.replace(/^0x([0-9a-f])$/i, "0$1").replace(/^0x(?=.)/i, ""));
  if (!digits.every((group) => group.length % 2 === 0 && /^[0-9a-f]*$/i.test(group))) return undefined;
  return new Uint8Array(Buffer.from(digits.join(""), "hex"));
}

export function sameBytes(first: Uint8Array, second: Uint8Array): boolean {
  return Buffer.compare(first, second) === 0;
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}
