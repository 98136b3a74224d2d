// The code that makes a method pay for the bytecodes that it runs.
import type { QuietLoop } from "./quiet-loops.ts";

export interface Budget {
  /** The start of a call to `Operations`, which must know the site and the budget. */
  at(site: number): string;
  pay(bytecodes: number): string;
  /** Pays, and fails at the site if nothing is left. */
  check(bytecodes: number, site: number): string;
  /** Pays, and makes the machine's budget right. */
  settle(bytecodes: number): string;
  /** After a throw or a call, which spend from the machine's budget. */
  readonly takeBack: string;
}

function keptIn(variable: string, at: Budget["at"]): Pick<Budget, "at" | "pay" | "check"> {
  const less = (bytecodes: number): string => (bytecodes === 0 ? variable : `${variable}-=${bytecodes}`);
  return {
    at,
    pay: (bytecodes: number): string => (bytecodes === 0 ? "" : `${less(bytecodes)};`),
    check: (bytecodes: number, site: number): string => `if((${less(bytecodes)})<0)${at(site)}.budgetSpent();`,
  };
}

export const IN_MACHINE: Budget = {
  ...keptIn("vm.fuel", (site) => `op.at(sp,${site})`),
  settle: (bytecodes: number): string => IN_MACHINE.pay(bytecodes),
  takeBack: "",
};

const IN_QUIET_LOOP: Budget = {
  ...keptIn("fuel", (site) => `op.inLoop(sp,${site},fuel)`),
  settle: (bytecodes: number): string => `vm.fuel=fuel-${bytecodes};`,
  takeBack: "fuel=vm.fuel;",
};

export function budgetIn(loop: QuietLoop | undefined): Budget {
  return loop ? IN_QUIET_LOOP : IN_MACHINE;
}
