import type { CardClass } from "./card-class.ts";

export type Reference = HeapObject | null;
/** What a local, a field or a stack slot holds. An int is whole in the first of its two words. */
export type Word = number | Reference;

/** `reset` and `deselect` are the two kinds of transient memory, named after what clears them. */
export type Memory = "persistent" | "reset" | "deselect";
export const MEMORIES: readonly Memory[] = ["persistent", "reset", "deselect"];

export type PrimitiveKind = "boolean" | "byte" | "short" | "int";
export type ArrayKind = PrimitiveKind | "reference";
/** `statics` is a package's static field image: references in its slots, all else in its cells. */
export type ObjectKind = "instance" | ArrayKind | "statics";
export type Cells = Int8Array | Int16Array | Int32Array;

/** Who may use an object besides its own context. Temporary entry points and global arrays cannot be stored. */
export type Sharing = "private" | "permanent" | "temporary" | "global";

/** An applet instance, a package or the runtime. Owners with the same context have no firewall between them. */
export interface Owner {
  readonly id: number;
  /** The id of the package's owner. Zero and below are the card's own contexts, which the firewall does not stop. */
  readonly context: number;
}

export const RUNTIME_OWNER: Owner = { id: 0, context: 0 };

/** A key that no running code holds, so that access takes the slow path. */
const LOCKED = 0x3ffffffe;
export const NO_CELLS: Cells = new Int8Array(0);
export const NO_SLOTS: Word[] = [];

export const ELEMENT_BYTES: Readonly<Record<ArrayKind, number>> = {
  boolean: 1,
  byte: 1,
  short: 2,
  int: 4,
  reference: 2,
};

export interface ObjectShape {
  readonly kind: ObjectKind;
  /** java.lang.Object for anything but an instance. */
  readonly type: CardClass;
  /** Of an array of references. */
  readonly elementType?: CardClass | undefined;
  readonly memory: Memory;
  readonly sharing: Sharing;
  readonly owner: Owner;
  readonly cells?: Cells | undefined;
  readonly slots?: Word[] | undefined;
}

export function makeCells(kind: PrimitiveKind, length: number): Cells {
  if (kind === "int") return new Int32Array(length);
  return kind === "short" ? new Int16Array(length) : new Int8Array(length);
}

/** Every object on the card has this one shape, which keeps translated code monomorphic. Only `Heap` changes one. */
export class HeapObject {
  /** Code that holds this key may read the object with no further check. */
  key: number;
  /** Code that holds this key may write numbers directly: the object is transient, or the heap has opened it. */
  writeKey: number;
  /** The owner that may call its methods with no further check and no change of owner. */
  directCaller: Owner | undefined;
  readonly kind: ObjectKind;
  readonly type: CardClass;
  /** Of its type, for dispatch. */
  readonly classId: number;
  readonly elementType: CardClass | undefined;
  readonly memory: Memory;
  readonly sharing: Sharing;
  readonly owner: Owner;
  /** The elements of a primitive array. */
  readonly cells: Cells;
  /** The fields that bytecode declares, or the elements of an array of references. */
  readonly slots: Word[];
  readonly length: number;
  /** The fields of API classes, by memory and name. Bytecode cannot reach them. */
  readonly nativeFields: Partial<Record<Memory, Map<string, unknown>>> = {};
  /** The bytes that it takes of each memory. */
  readonly footprint: Record<Memory, number> = { persistent: 0, reset: 0, deselect: 0 };
  /** Made in a transaction that was aborted, or deleted. A reference to it counts as null. */
  discarded = false;

  constructor(
    /** Never reused, and kept in images. */
    readonly id: number,
    shape: ObjectShape,
  ) {
    this.kind = shape.kind;
    this.type = shape.type;
    this.classId = shape.type.id;
    this.elementType = shape.elementType;
    this.memory = shape.memory;
    this.sharing = shape.sharing;
    this.owner = shape.owner;
    this.cells = shape.cells ?? NO_CELLS;
    this.slots = shape.slots ?? NO_SLOTS;
    this.length = shape.kind === "reference" ? this.slots.length : this.cells.length;
    this.key = shape.owner.context;
    this.writeKey = shape.memory === "persistent" ? LOCKED : this.key;
    this.directCaller = shape.memory === "deselect" ? undefined : shape.owner;
  }

  get isArray(): boolean {
    return this.kind !== "instance" && this.kind !== "statics";
  }

  /** Puts a global array or an entry point on the fast path of one applet. Others still reach it by the slow one. */
  lendTo(owner: Owner): void {
    if (this.sharing !== "global") this.directCaller = owner;
    else this.key = this.writeKey = owner.context;
  }

  allowDirectWrites(allowed: boolean): void {
    this.writeKey = allowed ? this.key : LOCKED;
  }

  discard(): void {
    this.discarded = true;
    this.key = this.writeKey = LOCKED;
    this.directCaller = undefined;
    // One of its methods may be running, and hold the slots. Finding no value there sends it to the slow path.
    if (this.kind === "instance") this.slots.length = 0;
  }

  /** The objects that it refers to, from persistent and transient memory alike. */
  references(): HeapObject[] {
    const values: unknown[] = [...this.slots];
    for (const fields of Object.values(this.nativeFields)) values.push(...fields.values());
    return values.filter((value) => value instanceof HeapObject);
  }
}
