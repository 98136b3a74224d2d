// Writes one basic block. The operand stack exists only here, at translation: it holds JavaScript expressions, which
// are put into variables when they must be. Between blocks, stack word N is in the variable sN.
import { messages } from "../messages.ts";
import { InvalidCode } from "./decode.ts";

/** An expression that neither throws, nor has effects, nor reads what can change on the heap. */
export interface Operand {
  readonly code: string;
  /** The locals and stack variables that its value depends on. */
  readonly reads: readonly string[];
  /** A variable or a literal, which can be repeated for free. */
  readonly isSimple: boolean;
  /** In a quiet loop, the variable that got this value before the loop, unless reading it was going to fail. */
  readonly hoistedAs?: string;
}

const LONGEST_EXPRESSION = 240;
const DEEPEST_STACK = 512;
/** The second word of an int. */
const FILLER: Operand = literal(0);

export function literal(value: number | null): Operand {
  return { code: value !== null && value < 0 ? `(${value})` : String(value), reads: [], isSimple: true };
}

export function variable(name: string): Operand {
  return { code: name, reads: [name], isSimple: true };
}

export function expression(code: string, ...parts: Operand[]): Operand {
  return { code: `(${code})`, reads: parts.flatMap(({ reads }) => reads), isSimple: false };
}

export class BlockWriter {
  body = "";
  calls = false;
  readsHeap = false;
  temporaries = 0;
  readonly changes: string[] = [];
  readonly stack: Operand[];

  constructor(depth: number) {
    this.stack = Array.from({ length: depth }, (_, index) => variable(`s${index}`));
  }

  emit(statement: string): void {
    this.body += `${statement}\n`;
  }

  /** A variable that is assigned once in this block. */
  temporary(): Operand {
    return { code: `t${this.temporaries++}`, reads: [], isSimple: true };
  }

  /** Evaluates `code` now. */
  compute(code: string): Operand {
    const result = this.temporary();
    this.emit(`${result.code}=${code};`);
    return result;
  }

  simplify(operand: Operand): Operand {
    return operand.isSimple ? operand : this.compute(operand.code);
  }

  push(operand: Operand, words = 1): void {
    if (this.stack.length >= DEEPEST_STACK) throw new InvalidCode(messages.text("stack-too-deep"));
    if (words > 0) this.stack.push(operand.code.length > LONGEST_EXPRESSION ? this.simplify(operand) : operand);
    if (words > 1) this.stack.push(FILLER);
  }

  /** Deepest first. */
  popWords(count: number): Operand[] {
    if (count > this.stack.length) throw new InvalidCode(messages.text("stack-underflow"));
    return this.stack.splice(this.stack.length - count);
  }

  pop(words = 1): Operand {
    return this.popWords(words)[0] as Operand;
  }

  popSimple(): Operand {
    return this.simplify(this.pop());
  }

  /** What is still on the stack keeps the variable's old value. */
  assign(name: string, value: Operand): void {
    for (const [index, operand] of this.stack.entries()) {
      if (operand.reads.includes(name)) this.stack[index] = this.compute(operand.code);
    }
    this.changes.push(name);
    this.emit(`${name}=${value.code};`);
  }

  /** Before a probe that may change locals. */
  computeAll(): void {
    for (const [index, operand] of this.stack.entries()) {
      if (operand.reads.length > 0) this.stack[index] = this.compute(operand.code);
    }
  }

  /** Ends the block: moves the stack into its variables. Gives `deciding` in a form that survives that. */
  settle(deciding: Operand = FILLER): string {
    const { stack } = this;
    const depth = stack.length;
    stack.push(deciding);
    for (let index = 0; index < depth; index++) {
      const [name, value] = [`s${index}`, stack[index] as Operand];
      if (value.code === name) continue;
      stack[index] = FILLER;
      this.assign(name, value);
    }
    return this.pop().code;
  }
}
