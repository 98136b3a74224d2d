import { type ExceptionHandler, type MethodHeader, readMethodHeader } from "@jckit/formats";
import { ByteReader } from "@jckit/model";
import type { LoadedCap } from "../link/loaded-cap.ts";
import type { Word } from "./heap-object.ts";
import type { Machine } from "./machine.ts";
import { findResultWords } from "./translate/decode.ts";
import type { Callee, Formula } from "./translate/formulas.ts";
import { findFormula, translate } from "./translate/translate.ts";

/** `stackTop` is the height of the card's stack, in words, where the caller's frame ends. */
export type Code = (stackTop: number, ...words: Word[]) => Word | undefined;

export interface Method extends Callee {
  readonly argumentWords: number;
  /** What a call takes of the card's stack. */
  readonly frameWords: number;
  run: Code;
  /** Undefined for a method that never returns. */
  resultWords(): number | undefined;
}

export interface CodeBlock {
  /** Which of an extended file's method blocks it is. */
  readonly index: number;
  readonly bytes: Uint8Array;
  readonly handlers: readonly ExceptionHandler[];
  /** The offsets at which the range of a handler begins or ends. */
  readonly boundaries: ReadonlySet<number>;
}

/** What a card keeps in a frame besides arguments and locals: where to return, and to which frame. */
const FRAME_LINK_WORDS = 2;

export class BytecodeMethod implements Method {
  run: Code;
  readonly header: MethodHeader;
  readonly argumentWords: number;
  readonly frameWords: number;
  /** Of the first instruction. */
  readonly start: number;
  private result: { readonly words: number | undefined } | undefined = undefined;
  private asFormula: { readonly formula: Formula | undefined } | undefined = undefined;

  constructor(
    private readonly machine: Machine,
    readonly cap: LoadedCap,
    readonly block: CodeBlock,
    /** Of the header. */
    readonly offset: number,
  ) {
    const reader = new ByteReader(block.bytes, { component: "Method" });
    reader.offset = offset;
    this.header = readMethodHeader(reader);
    this.start = reader.offset;
    this.argumentWords = this.header.argumentWords;
    this.frameWords = this.argumentWords + this.header.maxLocals + FRAME_LINK_WORDS;
    this.run = this.translateOnFirstCall();
  }

  resultWords(): number | undefined {
    this.result ??= { words: this.header.abstract ? undefined : findResultWords(this.machine, this) };
    return this.result.words;
  }

  formulas(): readonly Formula[] | undefined {
    if (this.header.abstract) return [];
    this.asFormula ??= { formula: findFormula(this.machine, this) };
    return this.asFormula.formula && [this.asFormula.formula];
  }

  forgetTranslation(): void {
    this.run = this.translateOnFirstCall();
  }

  private translateOnFirstCall(): Code {
    return (stackTop: number, ...words: Word[]): Word | undefined => {
      this.machine.stackTop = stackTop;
      this.run = translate(this.machine, this);
      return this.run(stackTop, ...words);
    };
  }
}
