// Instructions that end a basic block.
import { stackWords } from "@jckit/model";
import { expression, literal, type Operand } from "./block-writer.ts";
import type { Exit } from "./blocks.ts";
import { MACHINE } from "./formulas.ts";
import type { Step, Translator } from "./method-scope.ts";

function branchOn(step: Step, condition: Operand): Exit {
  return { kind: "if", condition: step.out.settle(condition), target: step.operand(), otherwise: step.next };
}

function compare(operator: string): Translator {
  return (step: Step): Exit => {
    const right = step.instruction.opcode.pops.length === 2 ? step.out.pop() : literal(0);
    const left = step.out.pop();
    return branchOn(step, expression(left.code + operator + right.code, left, right));
  };
}

/** An object that an aborted transaction took back counts as null. */
function isNull({ code }: Operand): string {
  return `(${code}===null||(${code}).discarded)`;
}

function testNull(negation: "" | "!"): Translator {
  return (step: Step): Exit => {
    const reference = step.out.popSimple();
    return branchOn(step, expression(negation + isNull(reference), reference));
  };
}

function testSame(negation: "" | "!"): Translator {
  return (step: Step): Exit => {
    const [right, left] = [step.out.popSimple(), step.out.popSimple()];
    const same = `${negation}(${left.code}===${right.code}||${isNull(left)}&&${isNull(right)})`;
    return branchOn(step, expression(same, left, right));
  };
}

function jump(step: Step): Exit {
  step.out.settle();
  return { kind: "goto", target: step.operand() };
}

function select(step: Step): Exit {
  const { out, instruction } = step;
  const otherwise = step.operand();
  const cases = new Map<number, number[]>();
  for (const { match, target } of instruction.cases) {
    if (target === otherwise) continue;
    const matches = cases.get(target) ?? [];
    cases.set(target, matches);
    matches.push(match);
  }
  return { kind: "switch", value: out.settle(out.pop(stackWords(instruction.opcode.pops))), cases, otherwise };
}

function returnValue({ out, instruction }: Step): Exit {
  return { kind: "end", result: out.pop(stackWords(instruction.opcode.pops)).code };
}

/** The exit of a block whose last statement throws. */
export const UNREACHED: Exit = { kind: "end" };

export const CONTROL = {
  ifeq: compare("==="),
  ifne: compare("!=="),
  iflt: compare("<"),
  ifge: compare(">="),
  ifgt: compare(">"),
  ifle: compare("<="),
  if_scmpeq: compare("==="),
  if_scmpne: compare("!=="),
  if_scmplt: compare("<"),
  if_scmpge: compare(">="),
  if_scmpgt: compare(">"),
  if_scmple: compare("<="),
  ifnull: testNull(""),
  ifnonnull: testNull("!"),
  if_acmpeq: testSame(""),
  if_acmpne: testSame("!"),
  goto: jump,
  jsr: (step: Step): Exit => {
    step.out.push(literal(step.next));
    return jump(step);
  },
  ret: (step: Step): Exit => {
    step.out.settle();
    return { kind: "resume", address: step.scope.local(step.operand()) };
  },
  stableswitch: select,
  itableswitch: select,
  slookupswitch: select,
  ilookupswitch: select,
  areturn: returnValue,
  sreturn: returnValue,
  ireturn: returnValue,
  return: (): Exit => ({ kind: "end" }),
  athrow: ({ out, slow }: Step): Exit => {
    out.callees.push(MACHINE);
    out.emit(`${slow}.throwObject(${out.pop().code});`);
    return UNREACHED;
  },
} satisfies Record<string, Translator>;
