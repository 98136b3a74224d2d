// Joins basic blocks into a function body.
import type { Block } from "./blocks.ts";
import { type Budget, budgetIn, IN_MACHINE } from "./budget.ts";
import type { Placement } from "./loops.ts";
import type { QuietLoop } from "./quiet-loops.ts";

/** The code for an edge. `unpaid` bytecodes have run since the budget was last brought up to date. */
type Jump = (target: number, unpaid: number) => string;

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
      return `${budget.pay(unpaid)}next=${exit.address};continue;`;
    case "end":
      return `${budget.settle(unpaid)}return ${exit.result ?? ""};`;
  }
}

function writeBlock(block: Block, unpaidBefore: number, jump: Jump, budget: Budget): string {
  const owed = unpaidBefore + block.bytecodes;
  const unpaid = block.callees.length > 0 ? 0 : owed;
  const catches = block.catches.map(({ condition, target }) => `if(${condition}){${jump(target, unpaid)}}`);
  const body =
    catches.length === 0
      ? block.body
      : `try{${block.body}}catch(e){s0=op.caught(e);${budget.takeBack}${catches.join("")}throw e}\n`;
  return budget.pay(owed - unpaid) + body + writeExit(block, unpaid, jump, budget);
}

/** The body of a method that never jumps, as half of all do not. */
export function writeOnlyBlock(block: Block): string {
  return writeBlock(block, 0, () => "", IN_MACHINE);
}

/** Real loops, which the host compiles best. */
export function joinNested(
  placements: ReadonlyMap<number, Placement>,
  start: number,
  quietLoops: ReadonlyMap<Placement, QuietLoop>,
): string {
  const withFollowers = (inner: string, followers: readonly Placement[], loop: QuietLoop | undefined): string =>
    followers.reduce((code, follower) => `b${follower.order}:{${code}}\n${write(follower, 0, loop)}`, inner);

  const write = (node: Placement, unpaidBefore: number, outer: QuietLoop | undefined): string => {
    const loop = outer ?? quietLoops.get(node);
    const budget = budgetIn(loop);
    const jump: Jump = (offset: number, unpaid: number): string => {
      const target = placements.get(offset) as Placement;
      const { order, block } = target;
      if (order > node.order && target.isInline) return write(target, unpaid, loop);
      const leaves = loop !== undefined && !loop.members.has(target);
      if (order > node.order) return `${leaves ? budget.settle(unpaid) : budget.pay(unpaid)}break b${order};`;
      const check = leaves ? budget.settle(unpaid) + IN_MACHINE.check(0, block.site) : budget.check(unpaid, block.site);
      return `${check}continue c${order};`;
    };
    const own = writeBlock(node.block, node.isLoopHead ? 0 : unpaidBefore, jump, budget);
    const body = withFollowers(own, node.followers, loop);
    if (!node.isLoopHead) return body;
    const preparation = loop && !outer ? `${loop.preparation}var fuel=vm.fuel;` : "";
    const whole = `${preparation}c${node.order}:for(;;){${body}}`;
    return budgetIn(outer).pay(unpaidBefore) + withFollowers(whole, node.loopFollowers, outer);
  };

  return write(placements.get(start) as Placement, 0, undefined);
}

/** One loop around a switch, which can express any flow. */
export function joinFlat(blocks: ReadonlyMap<number, Block>, start: number): string {
  const budget = IN_MACHINE;
  const jump: Jump = (target: number, unpaid: number): string => `${budget.pay(unpaid)}next=${target};continue;`;
  const cases = [...blocks.values()].map(
    (block) => `case ${block.offset}:${budget.check(0, block.site)}${writeBlock(block, 0, jump, budget)}\n`,
  );
  const { site } = blocks.get(start) as Block;
  return `for(let next=${start};;)switch(next){${cases.join("")}default:${budget.at(site)}.unexpectedFlow()}`;
}
