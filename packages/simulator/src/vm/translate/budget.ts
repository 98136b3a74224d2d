// The code that makes a method pay for the bytecodes that it runs.
import type { QuietLoop } from "./quiet-loops.ts";

export interface Budget {
  pay(bytecodes: number): string;
  /** Pays, and fails at the site if nothing is left. */
  check(bytecodes: number, site: number): string;
  /** Pays, and makes the machine's budget right. */
  settle(bytecodes: number): string;
  readonly afterThrow: string;
}

function less(budget: string, bytecodes: number): string {
  return bytecodes === 0 ? budget : `${budget}-=${bytecodes}`;
}

export const IN_MACHINE: Budget = {
  pay: (bytecodes) => (bytecodes === 0 ? "" : `vm.fuel-=${bytecodes};`),
  check: (bytecodes, site) => `if((${less("vm.fuel", bytecodes)})<0)op.at(sp,${site}).budgetSpent();`,
  settle: (bytecodes) => IN_MACHINE.pay(bytecodes),
  afterThrow: "",
};

const IN_QUIET_LOOP: Budget = {
  pay: (bytecodes) => (bytecodes === 0 ? "" : `fuel-=${bytecodes};`),
  check: (bytecodes, site) => `if((${less("fuel", bytecodes)})<0)op.inLoop(sp,${site},fuel).budgetSpent();`,
  settle: (bytecodes) => `vm.fuel=fuel-${bytecodes};`,
  afterThrow: "fuel=vm.fuel;",
};

export function budgetIn(loop: QuietLoop | undefined): Budget {
  return loop ? IN_QUIET_LOOP : IN_MACHINE;
}
