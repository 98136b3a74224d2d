// A method between its two steps: each basic block is JavaScript already, but nothing joins the blocks yet.
// Blocks are known by the offset at which they begin.
import type { Callee } from "./formulas.ts";

export type Exit =
  | { readonly kind: "goto"; readonly target: number }
  | { readonly kind: "if"; readonly condition: string; readonly target: number; readonly otherwise: number }
  | {
      readonly kind: "switch";
      readonly value: string;
      /** The values that lead to each target. */
      readonly cases: ReadonlyMap<number, readonly number[]>;
      readonly otherwise: number;
    }
  /** `ret`, whose target is the value of a local. */
  | { readonly kind: "resume"; readonly address: string }
  | { readonly kind: "end"; readonly result?: string };

export interface Catch {
  /** Tests the exception, which is in `s0`. */
  readonly condition: string;
  readonly target: number;
}

export interface Block {
  readonly offset: number;
  /** The site of its first instruction. */
  readonly site: number;
  readonly bytecodes: number;
  /** One for each call, throw and new array. If there is any, the budget must be up to date before it runs. */
  readonly callees: readonly Callee[];
  /** The variables that it assigns, `fN` for the field in slot N of any object, and `statics` for any static reference. */
  readonly changes: readonly string[];
  readonly body: string;
  readonly catches: readonly Catch[];
  /** Its expressions neither throw nor have effects. */
  readonly exit: Exit;
}

export function exitTargets(exit: Exit): number[] {
  switch (exit.kind) {
    case "goto":
      return [exit.target];
    case "if":
      return [exit.target, exit.otherwise];
    case "switch":
      return [...exit.cases.keys(), exit.otherwise];
    default:
      return [];
  }
}

/** One entry for each edge, so a block may be listed twice. */
export function successors({ exit, catches }: Block): number[] {
  return exitTargets(exit).concat(catches.map(({ target }) => target));
}
