// A loop that calls nothing but formulas is quiet: while it runs, no transaction begins or ends and the firewall's
// answers stay the same. So it looks up its arrays once, before it starts, and keeps the budget in a variable.
// The host compiles that sooner.
import type { Machine } from "../machine.ts";
import type { Operand } from "./block-writer.ts";
import type { Placement } from "./loops.ts";

/** Each takes a register in every frame of the method on the host. */
const MOST_HOISTED = 64;

export class QuietLoop {
  readonly members = new Set<Placement>();
  /** What its blocks assign: see `Block.changes`. */
  readonly changes = new Set<string>();
  /** The variable that holds each expression, in the order in which they are computed. */
  private readonly hoisted = new Map<string, string>();

  /** The statements that come before the loop. */
  get preparation(): string {
    let code = "";
    this.hoisted.forEach((name, expression) => {
      code += `var ${name}=${expression};`;
    });
    return code;
  }

  /** The operand is a variable that has the same value before the loop and everywhere in it. */
  isFixed({ code }: Operand): boolean {
    return code.startsWith("h") || (code.startsWith("l") && !this.changes.has(code));
  }

  /** `expression` must not fail. Undefined if the loop has no room for more. */
  hoist(expression: string): string | undefined {
    const { hoisted } = this;
    if (!hoisted.has(expression) && hoisted.size < MOST_HOISTED) hoisted.set(expression, `h${hoisted.size}`);
    return hoisted.get(expression);
  }
}

/** The outermost quiet loops, by their heads. */
export function findQuietLoops(
  machine: Machine,
  placements: ReadonlyMap<number, Placement>,
): Map<Placement, QuietLoop> {
  const loops = new Map<Placement, QuietLoop>();
  const nodes = [...placements.values()].filter(({ isLoopHead, enclosingLoop }) => isLoopHead || enclosingLoop);
  const noisy = new Set<Placement>();
  for (const node of nodes) {
    if (node.block.callees.every((callee) => callee.formulas(machine))) continue;
    for (let head: Placement | undefined = node; head && !noisy.has(head); head = head.enclosingLoop) noisy.add(head);
  }
  const loopOf = new Map<Placement | undefined, QuietLoop>();
  // A head comes before the rest of its loop.
  for (const node of nodes) {
    let loop = loopOf.get(node.enclosingLoop);
    if (!loop && node.isLoopHead && !noisy.has(node)) {
      loop = new QuietLoop();
      loops.set(node, loop);
    }
    if (!loop) continue;
    loopOf.set(node, loop);
    loop.members.add(node);
    for (const place of node.block.changes) loop.changes.add(place);
  }
  return loops;
}
