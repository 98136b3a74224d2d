import type { Protocol } from "@jckit/apduio";
import { type Aid, type Diagnostic, type MethodType, splitMethodDescriptor } from "@jckit/model";
import { setReason } from "../api/exceptions.ts";
import { AID_CLASS, aidBytes } from "../api/framework/aid.ts";
import type { ArgumentsOf, ResultOf } from "../api/native-class.ts";
import { Library } from "../link/library.ts";
import { type MaskOptions, Rom } from "../mask/rom.ts";
import type { CardProfile } from "../profile.ts";
import type { CardClass } from "../vm/card-class.ts";
import { Fault, Thrown } from "../vm/failures.ts";
import type { Heap } from "../vm/heap.ts";
import {
  type HeapObject,
  type Memory,
  type ObjectShape,
  type Owner,
  type Reference,
  RUNTIME_OWNER,
  type Sharing,
  type Word,
} from "../vm/heap-object.ts";
import { Machine, type MachineLimits, type Platform } from "../vm/machine.ts";
import { messages } from "../vm/messages.ts";
import { conversionTo, type NativeValue, toWord } from "../vm/native-method.ts";
import type { Probe } from "../vm/probes.ts";
import { ApduCells } from "./apdu-cells.ts";
import { Applets } from "./applets.ts";
import { Causes } from "./causes.ts";
import { Channels } from "./channels.ts";
import { Collector } from "./collector.ts";
import type { Exchange } from "./exchange.ts";
import { Manager } from "./manager.ts";
import { Names } from "./names.ts";
import { type RandomSource, randomSource } from "./random.ts";

export interface RuntimeOptions {
  readonly profile: CardProfile;
  readonly protocol: Protocol;
  readonly seed: string | undefined;
  readonly probes: Probe[];
  readonly mask?: MaskOptions | undefined;
  readonly onCause: ((cause: Diagnostic) => void) | undefined;
}

/** How a call into an applet ended. */
export interface Outcome<Result> {
  readonly result?: Result;
  readonly failure?: Thrown | Fault;
  /** It was aborted. */
  readonly leftTransaction: boolean;
}

function limitsOf(profile: CardProfile): MachineLimits {
  const { persistentBytes: persistent, clearOnResetBytes: reset, clearOnDeselectBytes: deselect } = profile;
  return { ...profile, memory: { persistent, reset, deselect } };
}

/** The card from the inside: what every API method gets as its first argument. */
export class Runtime implements Platform {
  readonly profile: CardProfile;
  readonly machine: Machine;
  readonly heap: Heap;
  readonly library: Library = new Library(this);
  readonly applets: Applets = new Applets(this);
  readonly manager: Manager = new Manager(this);
  readonly collector: Collector = new Collector(this);
  readonly names: Names = new Names();
  readonly rom: Rom;
  readonly channels: Channels;
  readonly causes: Causes;
  readonly random: RandomSource;
  readonly apduBuffer: HeapObject;
  readonly apduCells: ApduCells;
  /** The runtime's own objects, by class name; the AID objects of built-in applets by AID. */
  readonly singletons = new Map<string, HeapObject>();
  /** While an applet's `process` runs. */
  exchange: Exchange | undefined;
  /** Undefined until a sensitive method sets it, and again whenever the runtime calls an applet. */
  sensitiveResult: NativeValue | undefined;
  /** Grows each time one of an applet's entry points returns. What is lent to an applet for one call lasts until then. */
  entryPointReturns = 0;
  private readonly methodTypes = new Map<string, MethodType>();

  constructor({ profile, protocol, seed, probes, onCause, mask }: RuntimeOptions) {
    this.profile = profile;
    this.machine = new Machine(limitsOf(profile), this, probes);
    this.heap = this.machine.heap;
    this.rom = new Rom(this, mask);
    this.channels = new Channels(this, protocol);
    this.causes = new Causes(this.names, onCause);
    this.random = randomSource(seed);
    this.apduCells = new ApduCells(profile.apduBufferBytes);
    const shape = this.machine.arrayShape("byte", 0, { memory: "reset", global: true });
    this.apduBuffer = this.heap.allocateFree({ ...shape, cells: this.apduCells.cells });
  }

  builtInClass(name: string): CardClass {
    return this.library.builtInClass(name);
  }

  loadedClasses(): Iterable<CardClass> {
    return this.library.loadedClasses();
  }

  nameOf(type: CardClass): string {
    return this.names.ofClass(type);
  }

  isActiveElsewhere(owner: Owner): boolean {
    const applet = this.applets.ownedBy(owner);
    return applet !== undefined && this.channels.isActiveElsewhere(applet);
  }

  exceptionObject(className: string, reason: number | undefined): HeapObject {
    const exception = this.singleton(className);
    if (reason !== undefined) setReason(this, exception, reason);
    return exception;
  }

  /** To be thrown. `detail` is shown to the user if the applet does not catch it. */
  exception(className: string, reason?: number, detail?: string): Thrown {
    return this.machine.exception(className, reason, detail);
  }

  isInstance(object: Reference, className: string): boolean {
    return object?.type.supertypes.has(this.library.builtInClass(className)) ?? false;
  }

  /** An object that an applet handed in, unless it is null or the firewall keeps it from the caller. */
  accessible(reference: Reference): HeapObject {
    const object = this.machine.operations.object(reference);
    this.machine.firewall.checkUse(object);
    return object;
  }

  /** An instance of an API or internal class that belongs to the calling applet. No constructor runs. */
  newInstance(className: string, memory: Memory = "persistent"): HeapObject {
    return this.machine.newInstance(this.builtInClass(className), memory);
  }

  /** The runtime's one instance of a class, an entry point. Its fields are the place for state of the whole card. */
  singleton(className: string, owner: Owner = RUNTIME_OWNER): HeapObject {
    const known = this.singletons.get(className);
    if (known) return known;
    const type = this.library.builtInClass(className);
    const isThrowable = type.supertypes.has(this.builtInClass("java/lang/Throwable"));
    const entryPoint = type.definition?.entryPoint ?? (isThrowable ? "temporary" : "permanent");
    const object = this.heap.allocateFree(instanceShape(type, owner === RUNTIME_OWNER ? entryPoint : "private", owner));
    this.singletons.set(className, object);
    return object;
  }

  /** An AID object that the runtime owns, as each applet has one. */
  newAid(aid: Aid): HeapObject {
    const object = this.heap.allocateFree(instanceShape(this.builtInClass(AID_CLASS), "permanent", RUNTIME_OWNER));
    aidBytes.setNonAtomic(this, object, aid.toBytes());
    return object;
  }

  builtInAid(aid: Aid): HeapObject {
    const object = this.singletons.get(aid.hex) ?? this.newAid(aid);
    this.singletons.set(aid.hex, object);
    return object;
  }

  /**
   * A virtual or interface call of an API method, which an applet's class may implement. It runs as the object's owner,
   * and the firewall does not stop it. What it throws passes through as a `Thrown`.
   */
  invoke<Signature extends string>(
    receiver: HeapObject,
    signature: Signature,
    ...values: ArgumentsOf<Signature>
  ): ResultOf<Signature> {
    const { machine } = this;
    const method = this.library.methodBySignature(receiver.type, signature);
    if (!method) throw machine.invalidCode(messages.text("no-such-method"));
    const { parameters, result } = this.methodType(signature);
    const words: Word[] = [receiver];
    for (let index = 0; index < parameters.length; index++) {
      words.push(toWord((values as NativeValue[])[index] as NativeValue));
      if (parameters[index] === "I") words.push(0);
    }
    const word = machine.call(receiver.sharing === "private" ? receiver.owner : machine.owner, method, words);
    return (result === "V" ? undefined : conversionTo(machine, result)(word)) as ResultOf<Signature>;
  }

  private methodType(signature: string): MethodType {
    let type = this.methodTypes.get(signature);
    if (!type) {
      type = splitMethodDescriptor(signature);
      this.methodTypes.set(signature, type);
    }
    return type;
  }

  /** Makes several writes all or nothing, also where the applet has begun no transaction. */
  atomically(work: () => void): void {
    const { journal } = this.heap;
    if (journal.inTransaction) {
      work();
      return;
    }
    this.heap.beginTransaction();
    try {
      work();
      journal.commitTransaction();
    } finally {
      if (journal.inTransaction) this.heap.abortTransaction();
    }
  }

  /** Runs one of an applet's entry points with `owner` as the selected applet, and tidies up after it. */
  runAs<Result>(owner: Owner, work: () => Result): Outcome<Result> {
    const { machine, heap } = this;
    const { selected } = machine;
    machine.select(owner);
    this.sensitiveResult = undefined;
    try {
      return { result: work(), leftTransaction: heap.journal.inTransaction };
    } catch (failure) {
      if (!(failure instanceof Thrown || failure instanceof Fault)) throw failure;
      return { failure, leftTransaction: heap.journal.inTransaction };
    } finally {
      if (heap.journal.inTransaction) heap.abortTransaction();
      machine.select(selected);
      this.entryPointReturns++;
      // What follows a spent budget, such as the installer's answer or the next applet's `select`, must still run.
      if (machine.fuel < 0) machine.renewBudget();
    }
  }
}

function instanceShape(type: CardClass, sharing: Sharing, owner: Owner): ObjectShape {
  return { kind: "instance", type, memory: "persistent", sharing, owner };
}
