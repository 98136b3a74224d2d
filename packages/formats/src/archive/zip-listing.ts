export const STORED = 0;
export const DEFLATED = 8;

/** What an archive's directory says of a file or a folder. */
export interface ListedEntry {
  /** With forward slashes; never absolute and never with `..`. */
  readonly name: string;
  /** Undefined if it is encrypted. */
  readonly method: number | undefined;
  readonly crc32: number;
  readonly size: number;
  packedBytes(): Uint8Array;
}
