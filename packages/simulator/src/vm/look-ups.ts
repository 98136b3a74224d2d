// What a loop without calls asks about its objects before it starts. Nothing fails here: where access would, the answer
// is empty, and the instruction takes its slow path if it is ever reached.
import { type Cells, HeapObject, NO_CELLS, NO_SLOTS, type Word } from "./heap-object.ts";
import type { Machine } from "./machine.ts";

export class LookUps {
  constructor(private readonly machine: Machine) {}

  cells(word: Word | undefined): Cells {
    return this.isReadable(word) ? word.cells : NO_CELLS;
  }

  slots(word: Word | undefined): readonly Word[] {
    return this.isReadable(word) ? word.slots : NO_SLOTS;
  }

  /** How many can be written directly. */
  writableCells(word: Word | undefined): number {
    return word instanceof HeapObject && word.writeKey === this.machine.key ? word.cells.length : 0;
  }

  private isReadable(word: Word | undefined): word is HeapObject {
    if (!(word instanceof HeapObject)) return false;
    return word.key === this.machine.key || (!word.discarded && this.machine.firewall.allowsContents(word));
  }
}
