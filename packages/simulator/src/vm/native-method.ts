// The boundary between bytecode and the API: words become typed arguments, and nothing ill-typed gets across.
import { formatMember, isReferenceType, splitMethodDescriptor, wordsOfType } from "@jckit/model";
import { HeapObject, type Reference, type Word } from "./heap-object.ts";
import type { Machine, Platform } from "./machine.ts";
import { messages } from "./messages.ts";
import type { Code, Method } from "./method.ts";

export type NativeValue = number | boolean | Reference;
/** The values begin with `self`, unless the method is static. */
export type NativeCode = (platform: Platform, ...values: NativeValue[]) => NativeValue | undefined;

/** In bytecodes, so that a loop of API calls spends its budget about as fast as any other. */
const CALL_COST = 20;
const RECEIVER = "Ljava/lang/Object;";

type Conversion = (word: Word | undefined) => NativeValue;

const PRIMITIVES: Readonly<Record<string, Conversion>> = {
  Z: (word: Word | undefined): boolean => ((word as number) & 0xff) !== 0,
  B: (word: Word | undefined): number => ((word as number) << 24) >> 24,
  S: (word: Word | undefined): number => ((word as number) << 16) >> 16,
  I: (word: Word | undefined): number => (word as number) | 0,
};

const ARRAY_KINDS: Readonly<Record<string, string>> = { "[Z": "boolean", "[B": "byte", "[S": "short", "[I": "int" };

/** Turns a word into a value of the type that the descriptor names. */
export function conversionTo(machine: Machine, type: string): Conversion {
  if (!isReferenceType(type)) return PRIMITIVES[type] as Conversion;
  const arrayKind = type.startsWith("[") ? (ARRAY_KINDS[type] ?? "reference") : undefined;
  return (word: Word | undefined): Reference => {
    if (word === null) return null;
    if (!(word instanceof HeapObject) || (arrayKind && word.kind !== arrayKind)) throw machine.wrongType();
    return word.discarded ? null : word;
  };
}

export function toWord(value: NativeValue): Word {
  return typeof value === "boolean" ? Number(value) : value;
}

/** A method of the API. One that has no code is a fault to call, which names it. */
export class NativeMethod implements Method {
  run: Code;
  readonly argumentWords: number;
  readonly frameWords: number = 1;
  private readonly parameters: readonly string[];
  private readonly result: string;

  constructor(
    private readonly machine: Machine,
    readonly className: string,
    /** The name and the descriptor: `check([BSB)Z`. */
    readonly signature: string,
    private readonly kind: "static" | "instance" | "abstract",
    private readonly code: NativeCode | undefined,
  ) {
    const { parameters, result } = splitMethodDescriptor(signature);
    this.parameters = kind === "static" ? parameters : [RECEIVER, ...parameters];
    this.result = result;
    this.argumentWords = this.parameters.reduce((words, type) => words + wordsOfType(type), 0);
    this.run = (stackTop: number, ...words: Word[]): Word | undefined => {
      this.run = this.bind();
      return this.run(stackTop, ...words);
    };
  }

  /** As Java spells it. */
  get name(): string {
    const split = this.signature.indexOf("(");
    return formatMember(this.className, this.signature.slice(0, split), this.signature.slice(split));
  }

  get isImplemented(): boolean {
    return this.code !== undefined;
  }

  get isAbstract(): boolean {
    return this.kind === "abstract";
  }

  resultWords(): number {
    return wordsOfType(this.result);
  }

  formulas(): undefined {
    return undefined;
  }

  private bind(): Code {
    const { machine, code, parameters } = this;
    const { probes } = machine;
    const site = machine.callStack.siteOfNative(this);
    const conversions = parameters.map((type) => conversionTo(machine, type));
    const widths = parameters.map(wordsOfType);
    const narrow = this.result === "Z" ? undefined : PRIMITIVES[this.result];
    const enter = (stackTop: number): NativeCode => {
      machine.enterNative(stackTop + 1, site, CALL_COST);
      if (!code) throw machine.fault(messages.error("missing-method", { method: this.name }));
      if (probes.length > 0) for (const probe of probes) probe.onNativeCall?.(this);
      return code;
    };
    const leave = (result: NativeValue | undefined): Word | undefined =>
      result === undefined ? undefined : toWord(narrow ? narrow(result as number) : result);
    const [only] = conversions;
    // The commonest calls, such as `getBuffer`, need no arrays.
    if (only && conversions.length === 1)
      return (stackTop: number, word?: Word): Word | undefined => leave(enter(stackTop)(machine.platform, only(word)));
    return (stackTop: number, ...words: Word[]): Word | undefined => {
      const entered = enter(stackTop);
      const values = new Array<NativeValue>(conversions.length);
      for (let index = 0, word = 0; index < conversions.length; word += widths[index++] as number) {
        values[index] = (conversions[index] as Conversion)(words[word]);
      }
      return leave(entered(machine.platform, ...values));
    };
  }
}
