import { MAX_CHANNEL } from "@jckit/apduio";
import { Aid, bytesToHex, hex, hexToBytes, type JckitError, type Location } from "@jckit/model";
import type { Token } from "./lexer.ts";
import { messages } from "./messages.ts";

export interface ScriptSource {
  /** With `\n` between lines. */
  readonly text: string;
  readonly file?: string | undefined;
  /** The text was not UTF-8, so what its characters outside ASCII are is a guess. */
  readonly encodingGuessed?: boolean;
}

type Quantity = "a-byte" | "a-channel" | "a-delay";
const HIGHEST: Readonly<Record<Quantity, number>> = { "a-byte": 0xff, "a-channel": MAX_CHANNEL, "a-delay": 0x7fffffff };

function numberIn(text: string): number | undefined {
  if (/^(0x[0-9a-f]+|[1-9]\d*)$/i.test(text)) return Number(text);
  return /^0[0-7]*$/.test(text) ? Number.parseInt(text, 8) : undefined;
}

/** The tokens of one statement, read from left to right. Each reader throws when it finds something else. */
export class Statement {
  readonly #tokens: readonly Token[];
  readonly #source: ScriptSource;
  #index = 0;

  /** `tokens` is not empty, and ends with the semicolon if there is one. */
  constructor(tokens: readonly Token[], source: ScriptSource) {
    this.#tokens = tokens;
    this.#source = source;
  }

  peek(): Token | undefined {
    return this.#tokens[this.#index];
  }

  skip(): void {
    this.#index++;
  }

  /** Of the next token, or just after the last. */
  get location(): Location {
    const next = this.peek();
    const last = this.#tokens.at(-1);
    if (next || !last) return { file: this.#source.file, line: next?.line, column: next?.column };
    return { file: this.#source.file, line: last.line, column: last.column + last.text.length };
  }

  get isAtEnd(): boolean {
    return (this.peek()?.kind ?? "semicolon") === "semicolon";
  }

  get isAtNumber(): boolean {
    const first = this.peek()?.text[0] ?? "";
    return first >= "0" && first <= "9";
  }

  get isAtBytes(): boolean {
    const kind = this.peek()?.kind;
    return kind === "string" || kind === "character" || this.isAtNumber;
  }

  /** Takes the keyword if it is next. */
  accept(keyword: string): boolean {
    const found = this.peek()?.text.toLowerCase() === keyword;
    if (found) this.skip();
    return found;
  }

  keyword(keyword: string): void {
    if (!this.accept(keyword)) throw this.unexpected(`"${keyword}"`);
  }

  end(): void {
    this.keyword(";");
  }

  onOrOff(): boolean {
    if (this.accept("on")) return true;
    if (this.accept("off")) return false;
    throw this.unexpected(messages.text("on-or-off"));
  }

  number(what: Quantity): number {
    const text = this.peek()?.text ?? "";
    if (!this.isAtNumber) throw this.unexpected(messages.text(what));
    const value = numberIn(text);
    const highest = HIGHEST[what];
    if (value === undefined) throw this.#unprefixedHex() ?? messages.failure("bad-number", { text }, this.location);
    if (value > highest)
      throw messages.failure("out-of-range", { text, what: messages.text(what), lowest: 0, highest }, this.location);
    this.skip();
    return value;
  }

  string(): string {
    const token = this.peek();
    if (token?.kind !== "string") throw this.unexpected(messages.text("a-string"));
    this.skip();
    return token.text.slice(1, -1);
  }

  /** One number, character or string. */
  bytes(): Iterable<number> {
    const token = this.peek();
    if (token?.kind !== "string" && token?.kind !== "character") return [this.number("a-byte")];
    const content = token.text.slice(1, -1);
    const bytes = Buffer.from(content, "utf8");
    if (token.kind === "character" && bytes.length !== 1) throw messages.failure("not-one-byte", token, this.location);
    if (this.#source.encodingGuessed && bytes.length !== content.length)
      throw messages.failure("guessed-encoding", token, this.location);
    this.skip();
    return bytes;
  }

  aid(): Uint8Array {
    const token = this.peek();
    // Bare hex is an AID in the wrong form, not bytes that lack their 0x.
    if (token && /^[0-9a-f]{10,}$/i.test(token.text)) throw messages.failure("bad-aid", token, this.location);
    if (token?.kind !== "aid") throw this.unexpected(messages.text("an-aid"));
    const bytes = hexToBytes(token.text.slice("//aid/".length).replace("/", " "));
    if (!bytes || !Aid.isValidLength(bytes.length)) throw messages.failure("bad-aid", token, this.location);
    this.skip();
    return bytes;
  }

  /** The complaint about the next token: what is wrong with it in itself, or else that it is not `expected`. */
  unexpected(expected: string): JckitError {
    const [token, at] = [this.peek(), this.location];
    if (token?.kind === "open-comment" || token?.kind === "open-quote") return messages.failure(token.kind, {}, at);
    if (token?.kind === "stray") {
      const code = `U+${hex(token.text.codePointAt(0) ?? 0, 4).toUpperCase()}`;
      return messages.failure("stray-character", { character: `"${token.text}"`, code }, at);
    }
    const unprefixed = this.isAtNumber ? undefined : this.#unprefixedHex();
    if (unprefixed) return unprefixed;
    if (token?.kind === "word" && this.#index === 0) return messages.failure("unknown-word", token, at);
    return messages.failure("expected", { expected, found: token ? `"${token.text}"` : messages.text("the-end") }, at);
  }

  #unprefixedHex(): JckitError | undefined {
    const text = this.peek()?.text ?? "";
    const bytes = /^[0-9a-f]+$/i.test(text) && text.length % 2 === 0 ? hexToBytes(text) : undefined;
    return (
      bytes &&
      messages.failure("hex-needs-prefix", { text, suggestion: `0x${bytesToHex(bytes, " 0x")}` }, this.location)
    );
  }
}
