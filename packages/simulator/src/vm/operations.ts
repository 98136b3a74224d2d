// What translated code calls for all that is rare, or that changes persistent state. An operand may be anything here:
// the code was not verified.
import type { CardClass } from "./card-class.ts";
import type { DynamicCall } from "./dynamic-call.ts";
import { Thrown } from "./failures.ts";
import { type ArrayKind, HeapObject, type PrimitiveKind, type Reference, type Word } from "./heap-object.ts";
import { LookUps } from "./look-ups.ts";
import type { Machine } from "./machine.ts";
import { messages } from "./messages.ts";
import type { Method } from "./method.ts";
import type { InstructionCallback } from "./probes.ts";

export interface InstanceField {
  readonly declaring: CardClass;
  readonly slot: number;
}

export interface StaticField {
  readonly statics: HeapObject;
  /** In bytes, into the static image. */
  readonly offset: number;
}

/** The operand of `checkcast` and `instanceof`. */
export type CastTarget =
  { readonly kind: "instance" | "reference"; readonly type: CardClass } | { readonly kind: PrimitiveKind };

export class Operations {
  readonly lookUps: LookUps;

  constructor(private readonly machine: Machine) {
    this.lookUps = new LookUps(machine);
  }

  /** Notes where the code is, before an operation that may fail or be observed. */
  at(stackTop: number, site: number): this {
    this.machine.stackTop = stackTop;
    this.machine.callStack.sites[stackTop] = site;
    return this;
  }

  /** As `at`, from a quiet loop. That takes the budget back only after a throw or a call: nothing else may spend any. */
  inLoop(stackTop: number, site: number, fuel: number): this {
    this.machine.fuel = fuel;
    return this.at(stackTop, site);
  }

  /** The slow path of a method's entry. */
  enter(stackTop: number, site: number, frameWords: number): void {
    this.machine.growStack(stackTop, frameWords);
    if (this.machine.fuel < 0) this.at(stackTop, site).budgetSpent();
  }

  budgetSpent(): never {
    throw this.machine.budgetSpent();
  }

  divisionByZero(): never {
    throw this.machine.exception("java/lang/ArithmeticException", undefined, messages.text("division-by-zero"));
  }

  unexpectedFlow(): never {
    throw this.machine.invalidCode(messages.text("unexpected-flow"));
  }

  run(callback: InstructionCallback, result?: Word): void {
    callback(result);
  }

  private reference(word: Word): Reference {
    if (word === null) return null;
    if (!(word instanceof HeapObject)) throw this.machine.wrongType();
    return word.discarded ? null : word;
  }

  object(word: Word): HeapObject {
    const object = this.reference(word);
    if (!object) throw this.machine.nullPointer();
    return object;
  }

  accessible(word: Word): HeapObject {
    const object = this.object(word);
    if (object.key !== this.machine.key) this.machine.firewall.checkContents(object);
    return object;
  }

  private storable(word: Word): Reference {
    const object = this.reference(word);
    if (object) this.machine.firewall.checkStorable(object);
    return object;
  }

  private checkIndex(array: HeapObject, index: number, holdsReferences: boolean): void {
    if (!array.isArray || (array.kind === "reference") !== holdsReferences || typeof index !== "number") {
      throw this.machine.wrongType();
    }
    if (index >= 0 && index < array.length) return;
    const detail = messages.text("index-out-of-bounds", { index, length: array.length });
    throw this.machine.exception("java/lang/ArrayIndexOutOfBoundsException", undefined, detail);
  }

  loadCell(word: Word, index: number): number | undefined {
    const array = this.accessible(word);
    this.checkIndex(array, index, false);
    return array.cells[index];
  }

  loadSlot(word: Word, index: number): Word | undefined {
    const array = this.accessible(word);
    this.checkIndex(array, index, true);
    return array.slots[index];
  }

  /** Gives the number of cells that can now be written directly. */
  storeCell(word: Word, index: number, value: number): number {
    const array = this.accessible(word);
    this.checkIndex(array, index, false);
    this.machine.heap.writeCell(array, index, value);
    return this.lookUps.writableCells(array);
  }

  storeSlot(word: Word, index: number, value: Word): void {
    const { machine } = this;
    const array = this.accessible(word);
    this.checkIndex(array, index, true);
    const element = this.reference(value);
    if (element && !isInstance(element, { kind: "instance", type: array.elementType as CardClass })) {
      throw machine.exception("java/lang/ArrayStoreException", undefined, this.describe(element));
    }
    machine.heap.writeSlot(array, index, this.storable(element));
  }

  private holder(word: Word, field: InstanceField): HeapObject {
    const object = this.accessible(word);
    if (object.type !== field.declaring && !object.type.supertypes.has(field.declaring)) throw this.machine.wrongType();
    return object;
  }

  getField(word: Word, slot: number): Word | undefined {
    return this.accessible(word).slots[slot];
  }

  putField(word: Word, field: InstanceField, value: number, bytes: number): void {
    this.machine.heap.writeSlot(this.holder(word, field), field.slot, value, bytes);
  }

  putReferenceField(word: Word, field: InstanceField, value: Word): void {
    this.machine.heap.writeSlot(this.holder(word, field), field.slot, this.storable(value));
  }

  putStatic({ statics, offset }: StaticField, value: number, bytes: number): void {
    const bigEndian = [value >> 24, value >> 16, value >> 8, value].slice(-bytes);
    this.machine.heap.writeCells(statics, offset, bigEndian, true);
  }

  putStaticReference({ statics, offset }: StaticField, value: Word): void {
    this.machine.heap.writeSlot(statics, offset >> 1, this.storable(value));
  }

  newInstance(type: CardClass): HeapObject {
    return this.machine.newInstance(type);
  }

  newArray(kind: ArrayKind, length: number, elementType?: CardClass): HeapObject {
    return this.machine.newArray(kind, (length << 16) >> 16, elementType && { elementType });
  }

  isInstance(word: Word, target: CastTarget): number {
    const object = this.reference(word);
    if (!object) return 0;
    if (object.key !== this.machine.key) {
      this.machine.firewall.checkCast(object, target.kind === "instance" ? target.type : undefined);
    }
    return Number(isInstance(object, target));
  }

  checkCast(word: Word, target: CastTarget): void {
    const object = this.reference(word);
    if (!object || this.isInstance(object, target)) return;
    throw this.machine.exception("java/lang/ClassCastException", undefined, this.describe(object));
  }

  private describe(object: HeapObject): string {
    const isPrimitiveArray = object.isArray && !object.elementType;
    const name = isPrimitiveArray ? object.kind : this.machine.platform.nameOf(object.elementType ?? object.type);
    return messages.text("object-is", { type: object.isArray ? `${name}[]` : name });
  }

  throwObject(word: Word): never {
    const { machine } = this;
    const exception = this.object(word);
    if (!exception.type.supertypes.has(machine.platform.builtInClass("java/lang/Throwable"))) throw machine.wrongType();
    machine.firewall.checkUse(exception);
    throw machine.rethrow(exception);
  }

  /** The exception that a handler gets. Faults pass all handlers. */
  caught(error: unknown): HeapObject {
    if (error instanceof Thrown) return error.exception;
    throw error;
  }

  /** The slow path of `invokevirtual` and `invokeinterface`: what to run, changing the owner if need be. */
  target(call: DynamicCall, word: Word): Pick<Method, "run"> {
    const { machine } = this;
    const receiver = this.object(word);
    if (call.declaring.isInterface) machine.firewall.checkInterfaceCall(receiver, call.declaring);
    else machine.firewall.checkUse(receiver);
    const method = call.targetFor(receiver.type);
    if (!method) throw machine.invalidCode(messages.text("no-such-method"));
    // The API works for its caller, whose access to the arguments it must check.
    if (receiver.owner === machine.owner || receiver.sharing !== "private") return method;
    return {
      run: (stackTop: number, ...words: Word[]): Word | undefined =>
        machine.call(receiver.owner, method, words, stackTop),
    };
  }
}

function isInstance(object: HeapObject, target: CastTarget): boolean {
  if (target.kind === "instance") return object.type.supertypes.has(target.type);
  if (target.kind !== object.kind) return false;
  return target.kind !== "reference" || (object.elementType as CardClass).supertypes.has(target.type);
}
