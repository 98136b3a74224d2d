// Where each block goes when a flow graph is written as nested loops and labelled blocks. The method is that of
// Ramsey's "Beyond Relooper" (2022), except that what follows a loop is placed after it and not inside.
import { type Block, successors } from "./blocks.ts";

/** Beyond this, nesting could overflow the host's parser. */
const MOST_NESTED_BLOCKS = 1200;

export interface Placement {
  block: Block;
  /** In reverse postorder. An edge that does not raise it goes back to a loop's head. */
  order: number;
  readonly predecessors: Placement[];
  dominator: Placement | undefined;
  isLoopHead: boolean;
  /** The head of the innermost loop that it is in, not counting its own. */
  enclosingLoop: Placement | undefined;
  /** It is written out where its one incoming edge is. */
  isInline: boolean;
  /** The blocks written after this one, within its loop if it heads one; reached by `break`. In order. */
  readonly followers: Placement[];
  /** The blocks written after the loop that it heads. In order. */
  readonly loopFollowers: Placement[];
}

function inReversePostorder(blocks: ReadonlyMap<number, Block>, start: number): Map<number, Placement> {
  const finished: Block[] = [];
  const seen = new Set([start]);
  const open = (offset: number): { block: Block; unvisited: number[] } => {
    const block = blocks.get(offset) as Block;
    return { block, unvisited: successors(block) };
  };
  const path = [open(start)];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const next = top.unvisited.pop();
    if (next === undefined) {
      finished.push(top.block);
      path.pop();
    } else if (!seen.has(next)) {
      seen.add(next);
      path.push(open(next));
    }
  }
  const placements = new Map<number, Placement>();
  for (const block of finished.reverse()) {
    placements.set(block.offset, {
      block,
      order: placements.size,
      predecessors: [],
      dominator: undefined,
      isLoopHead: false,
      enclosingLoop: undefined,
      isInline: false,
      followers: [],
      loopFollowers: [],
    });
  }
  for (const placement of placements.values()) {
    for (const target of successors(placement.block)) placements.get(target)?.predecessors.push(placement);
  }
  return placements;
}

function commonDominator(first: Placement, second: Placement): Placement {
  let [left, right] = [first, second];
  while (left !== right) {
    if (left.order > right.order) left = left.dominator as Placement;
    else right = right.dominator as Placement;
  }
  return left;
}

function forwardPredecessors(node: Placement): Placement[] {
  return node.predecessors.filter(({ order }) => order < node.order);
}

/** Marks the blocks of the loop that `head` heads, if it does. False if the loop can be entered elsewhere too. */
function markLoop(head: Placement): boolean {
  const lastBlocks = head.predecessors.filter(({ order }) => order >= head.order);
  head.isLoopHead = lastBlocks.length > 0;
  return !head.isLoopHead || markMembers(head, new Set(lastBlocks));
}

function markMembers(head: Placement, members: Set<Placement>): boolean {
  for (const member of members) {
    if (member === head) continue;
    if (member.order < head.order) return false;
    member.enclosingLoop = head;
    for (const predecessor of member.predecessors) members.add(predecessor);
  }
  return true;
}

function isInLoop(node: Placement, head: Placement): boolean {
  let loop = node.enclosingLoop;
  while (loop && loop !== head) loop = loop.enclosingLoop;
  return loop === head;
}

function place(node: Placement, dominator: Placement): void {
  let leftLoop: Placement | undefined;
  let loop = dominator.isLoopHead ? dominator : dominator.enclosingLoop;
  for (; loop && !isInLoop(node, loop); loop = loop.enclosingLoop) leftLoop = loop;
  if (leftLoop) leftLoop.loopFollowers.push(node);
  else if (forwardPredecessors(node).length > 1) dominator.followers.push(node);
  else node.isInline = true;
}

/** Undefined for a graph that is too large, has subroutines, or has a loop with two entries, which javac never makes. */
export function placeBlocks(blocks: ReadonlyMap<number, Block>, start: number): Map<number, Placement> | undefined {
  if (blocks.size > MOST_NESTED_BLOCKS || [...blocks.values()].some(({ exit }) => exit.kind === "resume")) return;
  const placements = inReversePostorder(blocks, start);
  const nodes = [...placements.values()];
  // Outer loops come first, so inner ones have the last word on `enclosingLoop`.
  if (!nodes.every(markLoop)) return undefined;
  for (const node of nodes.slice(1)) {
    node.dominator = forwardPredecessors(node).reduce(commonDominator);
    place(node, node.dominator);
  }
  return placements;
}
