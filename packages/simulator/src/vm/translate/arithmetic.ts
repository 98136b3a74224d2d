// Instructions that work on the stack and the locals alone.
import { stackWords } from "@jckit/model";
import { expression, literal, type Operand, variable } from "./block-writer.ts";
import type { Step, Translator } from "./method-scope.ts";

/** JavaScript that wraps a number to each width. A signed shift binds less tightly than any operator put before it. */
export const WRAP = { byte: "<<24>>24", short: "<<16>>16", int: "|0" } as const;

function resultWords({ instruction }: Step): number {
  return stackWords(instruction.opcode.pushes);
}

/** The one that is `position`th in the opcode's list, which must be on top by now. */
function popOperand({ instruction, out }: Step, position: number): Operand {
  return out.pop(instruction.opcode.pops[position] === "int" ? 2 : 1);
}

/** An instruction that is one expression of its operands. */
function pure(write: (left: string, right: string) => string): Translator {
  return (step: Step): undefined => {
    const right = step.instruction.opcode.pops.length > 1 ? popOperand(step, 1) : undefined;
    const left = popOperand(step, 0);
    step.out.push(expression(write(left.code, right?.code ?? ""), left, right), resultWords(step));
  };
}

function binary(operator: string, wrap = ""): Translator {
  return pure((left, right) => `(${left}${operator}${right})${wrap}`);
}

function division(operator: "/" | "%", wrap: string): Translator {
  return (step: Step): undefined => {
    const { out } = step;
    const divisor = out.simplify(popOperand(step, 1));
    const dividend = popOperand(step, 0);
    out.emit(`if(${divisor.code}===0)${step.slow}.divisionByZero();`);
    out.push(expression(`${dividend.code}${operator}${divisor.code}${wrap}`, dividend, divisor), resultWords(step));
  };
}

function constant(step: Step): undefined {
  step.out.push(literal(step.operand()), resultWords(step));
}

function load(step: Step): undefined {
  step.out.push(variable(step.scope.local(step.operand())), resultWords(step));
}

function store(step: Step): undefined {
  step.out.assign(step.scope.local(step.operand()), popOperand(step, 0));
}

function increment(wrap: string): Translator {
  return (step: Step): undefined => {
    const local = step.scope.local(step.operand());
    step.out.assign(local, expression(`${local}+${literal(step.operand(1)).code}${wrap}`));
  };
}

/** Copies the top `count` words to `depth` words down. */
function duplicate({ out }: Step, count: number, depth: number): undefined {
  const top = out.popWords(count).map((operand) => out.simplify(operand));
  const between = out.popWords(depth - count);
  for (const operand of [...top, ...between, ...top]) out.push(operand);
}

function duplicateDown(step: Step): undefined {
  const [count, depth] = [step.operand() >> 4, step.operand() & 0xf];
  if (count === 0 || (depth !== 0 && depth < count)) throw step.badOperand();
  duplicate(step, count, depth || count);
}

function swap(step: Step): undefined {
  const top = step.out.popWords(step.operand() >> 4);
  const below = step.out.popWords(step.operand() & 0xf);
  for (const operand of [...top, ...below]) step.out.push(operand);
}

function compareInts(step: Step): undefined {
  const right = step.out.simplify(popOperand(step, 1));
  const left = step.out.simplify(popOperand(step, 0));
  step.out.push(expression(`${left.code}>${right.code}?1:${left.code}<${right.code}?-1:0`, left, right));
}

export const ARITHMETIC = {
  nop: (): undefined => undefined,
  aconst_null: ({ out }: Step): undefined => void out.push(literal(null)),
  sconst: constant,
  iconst: constant,
  bspush: constant,
  sspush: constant,
  bipush: constant,
  sipush: constant,
  iipush: constant,
  aload: load,
  sload: load,
  iload: load,
  astore: store,
  sstore: store,
  istore: store,
  sinc: increment(WRAP.short),
  iinc: increment(WRAP.int),
  pop: ({ out }: Step): undefined => void out.popWords(1),
  pop2: ({ out }: Step): undefined => void out.popWords(2),
  dup: (step: Step): undefined => duplicate(step, 1, 1),
  dup2: (step: Step): undefined => duplicate(step, 2, 2),
  dup_x: duplicateDown,
  swap_x: swap,
  sadd: binary("+", WRAP.short),
  iadd: binary("+", WRAP.int),
  ssub: binary("-", WRAP.short),
  isub: binary("-", WRAP.int),
  smul: binary("*", WRAP.short),
  imul: pure((left, right) => `imul(${left},${right})`),
  sdiv: division("/", WRAP.short),
  idiv: division("/", WRAP.int),
  srem: division("%", WRAP.short),
  irem: division("%", WRAP.int),
  sneg: pure((value) => `0-${value}${WRAP.short}`),
  ineg: pure((value) => `0-${value}${WRAP.int}`),
  // The host, like the card, takes the low five bits of a shift's distance.
  sshl: binary("<<", WRAP.short),
  ishl: binary("<<"),
  sshr: binary(">>"),
  ishr: binary(">>"),
  sushr: binary(">>>", WRAP.short),
  iushr: binary(">>>", WRAP.int),
  sand: binary("&"),
  iand: binary("&"),
  sor: binary("|"),
  ior: binary("|"),
  sxor: binary("^"),
  ixor: binary("^"),
  s2b: pure((value) => value + WRAP.byte),
  i2b: pure((value) => value + WRAP.byte),
  i2s: pure((value) => value + WRAP.short),
  s2i: ({ out }: Step): undefined => void out.push(out.pop(), 2),
  icmp: compareInts,
} satisfies Record<string, Translator>;
