// A formula is a short method that only computes its result from its arguments. Calling one changes nothing that a
// quiet loop relies on, so a loop that calls nothing else stays quiet, and has the formulas written into it.
import type { Machine } from "../machine.ts";
import type { Method } from "../method.ts";
import type { Operand } from "./block-writer.ts";
import { MethodScope, type Step } from "./method-scope.ts";

export interface Formula {
  readonly method: Method;
  /** The code of the result. Every second piece is the number of a local. */
  readonly pieces: readonly string[];
  readonly bytecodes: number;
}

export interface Callee {
  /** All that the call can run until a package is loaded, or undefined if not all of it is formulas. */
  formulas(machine: Machine): readonly Formula[] | undefined;
}

/** It sets off the locals, so that a call can put its arguments in their place. */
export class FormulaScope extends MethodScope {
  override local(index: number): string {
    super.local(index);
    return `#${index}#`;
  }
}

/** For what the machine does itself, such as throwing. */
export const MACHINE: Callee = { formulas: (): undefined => undefined };

/**
 * Code that assigns the value of a formula to `result`, and ends in `else` for the real call. That is left to raise the
 * stack's peak or to overflow it. `chosen` is the method that the call dispatches to, if there is a choice.
 */
export function inPlace(step: Step, formula: Formula, words: Operand[], result: string, chosen?: string): string {
  const { method, pieces, bytecodes } = formula;
  const isChosen = chosen ? `${chosen}===${step.scope.constant(method)}&&` : "";
  const value = pieces.map((piece, index) => (index % 2 === 0 ? piece : (words[Number(piece)]?.code ?? "0"))).join("");
  return `if(${isChosen}sp+${method.frameWords}<=vm.stackPeak){${step.budget.pay(bytecodes)}${result}=${value}}else `;
}
