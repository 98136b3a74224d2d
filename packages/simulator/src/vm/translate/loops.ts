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

function placementOf(block: Block): Placement {
  return {
    block,
    order: 0,
    predecessors: [],
    dominator: undefined,
    isLoopHead: false,
    enclosingLoop: undefined,
    isInline: false,
    followers: [],
    loopFollowers: [],
  };
}

function inReversePostorder(blocks: ReadonlyMap<number, Block>, start: number): Placement[] {
  const finished: Placement[] = [];
  const seen = new Map<number, Placement>();
  // Recursion is safe: the number of blocks is bounded.
  const visit = (offset: number): Placement => {
    const node = placementOf(blocks.get(offset) as Block);
    seen.set(offset, node);
    for (const target of successors(node.block).reverse()) (seen.get(target) ?? visit(target)).predecessors.push(node);
    finished.push(node);
    return node;
  };
  visit(start);
  finished.reverse().forEach((node, order) => {
    node.order = order;
  });
  return finished;
}

function commonDominator(first: Placement, second: Placement): Placement {
  let left = first;
  let right = second;
  while (left !== right) {
    if (left.order > right.order) left = left.dominator as Placement;
    else right = right.dominator as Placement;
  }
  return left;
}

/** Marks the blocks of the loop that `head` heads, if it does. False if the loop can be entered elsewhere too. */
function markLoop(head: Placement): boolean {
  const goesBack = ({ order }: Placement): boolean => order >= head.order;
  head.isLoopHead = head.predecessors.some(goesBack);
  return !head.isLoopHead || markMembers(head, new Set(head.predecessors.filter(goesBack)));
}

function markMembers(head: Placement, members: Set<Placement>): boolean {
  for (const member of members) {
    if (member === head) continue;
    if (member.order < head.order) return false;
    member.enclosingLoop = head;
    member.predecessors.forEach((predecessor) => void members.add(predecessor));
  }
  return true;
}

function isInLoop(node: Placement, head: Placement): boolean {
  let loop = node.enclosingLoop;
  while (loop && loop !== head) loop = loop.enclosingLoop;
  return loop === head;
}

function place(node: Placement): void {
  const entries = node.isLoopHead ? node.predecessors.filter(({ order }) => order < node.order) : node.predecessors;
  const dominator = entries.reduce(commonDominator);
  node.dominator = dominator;
  let leftLoop: Placement | undefined;
  let loop = dominator.isLoopHead ? dominator : dominator.enclosingLoop;
  for (; loop && !isInLoop(node, loop); loop = loop.enclosingLoop) leftLoop = loop;
  if (leftLoop) leftLoop.loopFollowers.push(node);
  else if (entries.length > 1) dominator.followers.push(node);
  else node.isInline = true;
}

/** Undefined for a graph that is too large, has subroutines, or has a loop with two entries, which javac never makes. */
export function placeBlocks(blocks: ReadonlyMap<number, Block>, start: number): Map<number, Placement> | undefined {
  if (blocks.size > MOST_NESTED_BLOCKS || [...blocks.values()].some(({ exit }) => exit.kind === "resume")) return;
  const nodes = inReversePostorder(blocks, start);
  // Outer loops come first, so inner ones have the last word on `enclosingLoop`.
  if (!nodes.every(markLoop)) return undefined;
  nodes.slice(1).forEach(place);
  return new Map(nodes.map((node) => [node.block.offset, node]));
}
