// Joins basic blocks into a function body, and makes it pay for the bytecodes that it runs.
import type { Block } from "./blocks.ts";
import type { Placement } from "./loops.ts";
import type { QuietLoop } from "./quiet-loops.ts";

/** The code for an edge. `unpaid` bytecodes have run since the budget was last brought up to date. */
type Jump = (target: number, unpaid: number) => string;

/** A quiet loop counts down in a variable, and hands on what it spent when it ends. */
type Budget = "vm.fuel" | "fuel";

function pay(budget: Budget, bytecodes: number): string {
  return bytecodes === 0 ? "" : `${budget}-=${bytecodes};`;
}

function payAndCheck(budget: Budget, bytecodes: number, site: number): string {
  return `if((${budget}${bytecodes === 0 ? "" : `-=${bytecodes}`})<0)op.at(sp,${site}).budgetSpent();`;
}

function writeExit({ exit }: Block, unpaid: number, jump: Jump, budget: Budget): string {
  switch (exit.kind) {
    case "goto":
      return jump(exit.target, unpaid);
    case "if":
      return `if(${exit.condition}){${jump(exit.target, unpaid)}}\n${jump(exit.otherwise, unpaid)}`;
    case "switch": {
      const cases = [...exit.cases].map(
        ([target, values]) => `${values.map((value) => `case ${value}:`).join("")}{${jump(target, unpaid)}}\n`,
      );
      return `switch(${exit.value}){${cases.join("")}}\n${jump(exit.otherwise, unpaid)}`;
    }
    case "resume":
      return `${pay(budget, unpaid)}next=${exit.address};continue;`;
    case "end":
      return pay(budget, unpaid) + exit.statement;
  }
}

function writeBlock(block: Block, unpaidBefore: number, jump: Jump, budget: Budget): string {
  const owed = unpaidBefore + block.bytecodes;
  const [payment, unpaid] = block.calls ? [pay(budget, owed), 0] : ["", owed];
  const catches = block.catches.map(({ condition, target }) => `if(${condition}){${jump(target, unpaid)}}`);
  const body =
    catches.length === 0 ? block.body : `try{${block.body}}catch(e){s0=op.caught(e);${catches.join("")}throw e}\n`;
  return payment + body + writeExit(block, unpaid, jump, budget);
}

/** The body of a method that never jumps, as half of all do not. */
export function writeOnlyBlock(block: Block): string {
  return writeBlock(block, 0, () => "", "vm.fuel");
}

/** Real loops, which the host compiles best. */
export function joinNested(
  placements: ReadonlyMap<number, Placement>,
  start: number,
  quietLoops: ReadonlyMap<Placement, QuietLoop>,
): string {
  const withFollowers = (inner: string, followers: readonly Placement[], budget: Budget): string =>
    followers.reduce((code, follower) => `b${follower.order}:{${code}}\n${write(follower, 0, budget)}`, inner);

  const write = (node: Placement, unpaidBefore: number, outside: Budget): string => {
    const quiet = quietLoops.get(node);
    const budget = quiet ? "fuel" : outside;
    const jump: Jump = (offset: number, unpaid: number): string => {
      const target = placements.get(offset) as Placement;
      const { order, block } = target;
      if (order <= node.order) return `${payAndCheck(budget, unpaid, block.site)}continue c${order};`;
      return target.isInline ? write(target, unpaid, budget) : `${pay(budget, unpaid)}break b${order};`;
    };
    const own = writeBlock(node.block, node.isLoopHead ? 0 : unpaidBefore, jump, budget);
    const body = withFollowers(own, node.followers, budget);
    if (!node.isLoopHead) return body;
    const loop = `c${node.order}:for(;;){${body}}`;
    const whole = quiet
      ? `${quiet.preparation}var fuel=vm.fuel,lent=fuel;try{${loop}}finally{vm.fuel-=lent-fuel}`
      : loop;
    return pay(outside, unpaidBefore) + withFollowers(whole, node.loopFollowers, outside);
  };

  return write(placements.get(start) as Placement, 0, "vm.fuel");
}

/** One loop around a switch, which can express any flow. */
export function joinFlat(blocks: ReadonlyMap<number, Block>, start: number): string {
  const budget = "vm.fuel";
  const jump: Jump = (target: number, unpaid: number): string => `${pay(budget, unpaid)}next=${target};continue;`;
  const cases = [...blocks.values()].map(
    (block) => `case ${block.offset}:${payAndCheck(budget, 0, block.site)}${writeBlock(block, 0, jump, budget)}\n`,
  );
  const { site } = blocks.get(start) as Block;
  return `for(let next=${start};;)switch(next){${cases.join("")}default:op.at(sp,${site}).unexpectedFlow()}`;
}
