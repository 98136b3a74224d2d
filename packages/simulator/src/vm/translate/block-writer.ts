// Writes one basic block. The operand stack exists only here, at translation: it holds JavaScript expressions, which
// are put into variables when they must be. Between blocks, stack word N is in the variable sN.
import { messages } from "../messages.ts";
import { InvalidCode } from "./decode.ts";
import type { Callee } from "./formulas.ts";

/** An expression that neither throws, nor has effects, nor reads what can change on the heap. */
export interface Operand {
  readonly code: string;
  /** The locals and stack variables that its value depends on. */
  readonly reads: readonly string[];
  /** A variable or a literal, which can be repeated for free. */
  readonly isSimple: boolean;
}

const LONGEST_EXPRESSION = 240;
const DEEPEST_STACK = 512;
const NOTHING: readonly string[] = [];
/** The second word of an int. */
const FILLER: Operand = literal(0);

function simple(code: string, reads: readonly string[]): Operand {
  return { code, reads, isSimple: true };
}

export function literal(value: number | null): Operand {
  return simple(value !== null && value < 0 ? `(${value})` : `${value}`, NOTHING);
}

export function variable(name: string): Operand {
  return simple(name, [name]);
}

export function expression(code: string, left: Operand = FILLER, right: Operand = FILLER): Operand {
  return { code: `(${code})`, reads: left.reads.concat(right.reads), isSimple: false };
}

export class BlockWriter {
  body = "";
  readonly callees: Callee[] = [];
  temporaries = 0;
  readonly changes: string[] = [];
  readonly stack: Operand[] = [];

  constructor(depth: number) {
    for (let index = 0; index < depth; index++) this.stack.push(variable(`s${index}`));
  }

  emit(statement: string): void {
    this.body += `${statement}\n`;
  }

  /** A variable that is assigned once in this block. */
  temporary(): Operand {
    return simple(`t${this.temporaries++}`, NOTHING);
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
    return (words === 1 && this.stack.pop()) || (this.popWords(words)[0] as Operand);
  }

  popSimple(): Operand {
    return this.simplify(this.pop());
  }

  /** What is still on the stack keeps the variable's old value. */
  assign(name: string, value: Operand): void {
    const { stack } = this;
    for (let index = 0; index < stack.length; index++) {
      const { reads, code } = stack[index] as Operand;
      if (reads.includes(name)) stack[index] = this.compute(code);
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
      const name = `s${index}`;
      const value = stack[index] as Operand;
      if (value.code === name) continue;
      stack[index] = FILLER;
      this.assign(name, value);
    }
    return this.pop().code;
  }
}
