import { decodeCap, splitLoadFile } from "@jckit/formats";
import { ByteReader, diagnosticsOf, NEWEST_TARGET } from "@jckit/model";
import { LoadedCap } from "../link/loaded-cap.ts";
import type { AppletInstance, DefaultApplet } from "../runtime/applets.ts";
import type { Runtime } from "../runtime/runtime.ts";
import type { CardClass } from "../vm/card-class.ts";
import {
  type Cells,
  HeapObject,
  MEMORIES,
  makeCells,
  type ObjectKind,
  type Owner,
  RUNTIME_OWNER,
  type Word,
} from "../vm/heap-object.ts";
import { BUILT_IN, FACES, KINDS, SHARINGS, unseal, VALUE_TAGS } from "./format.ts";
import { messages } from "./messages.ts";

/** The elements of all arrays together: more than any profile has memory for. */
const MOST_ELEMENTS = 256 * 1024 * 1024;

function present<Value>(value: Value | undefined): Value {
  if (value === undefined) throw messages.failure("inconsistent", {});
  return value;
}

function cellsFor(kind: ObjectKind, length: number): Cells | undefined {
  if (kind === "instance" || kind === "reference") return undefined;
  return makeCells(kind === "statics" ? "byte" : kind, length);
}

class ImageReader {
  private readonly objects = new Map<number, HeapObject>();
  private readonly owners: Map<number, Owner>;
  private elements = 0;

  constructor(
    private readonly runtime: Runtime,
    private readonly input: ByteReader,
  ) {
    const builtIn = [RUNTIME_OWNER, ...runtime.applets.builtIn.map(({ owner }) => owner)];
    this.owners = new Map(builtIn.map((owner) => [owner.id, owner]));
  }

  read(): void {
    const { runtime, input } = this;
    const nextId = input.u4();
    input.list(input.u2(), () => this.readCap());
    input.list(input.u4(), () => this.readShape(false));
    for (const object of this.objects.values()) this.readContents(object);
    input.list(input.u2(), () => runtime.singletons.set(input.utf8(input.u1()), this.readReference()));
    runtime.applets.installed = input.list(input.u2(), () => this.readApplet());
    runtime.applets.defaults = input.list(input.u1(), () => this.readDefault());
    input.expectEnd();
    runtime.heap.nextId = Math.max(runtime.heap.nextId, nextId);
  }

  private readCap(): void {
    const { library } = this.runtime;
    const loadFile = this.input.bytes(this.input.u4());
    const statics = this.readShape(true);
    const file = decodeCap(splitLoadFile(loadFile));
    const imports = file.imports.map((wanted) => library.resolveImport(wanted, NEWEST_TARGET));
    library.add(new LoadedCap(library, { file, loadFile, imports, statics }));
  }

  private capWith(context: number): LoadedCap {
    return present(this.runtime.library.caps.find((cap) => cap.context === context));
  }

  private readClass(): CardClass {
    const { input } = this;
    const context = input.u4();
    if (context !== BUILT_IN) return present(this.capWith(context).classes.get(input.u2()));
    const name = input.utf8(input.u1());
    const type = this.runtime.library.findBuiltInClass(name);
    if (!type) throw messages.failure("unknown-class", { name });
    return type;
  }

  private readOwner(): Owner {
    const [id, context] = [this.input.s4(), this.input.s4()];
    const owner = this.owners.get(id) ?? { id, context };
    this.owners.set(id, owner);
    return owner;
  }

  private readShape(isStatics: boolean): HeapObject {
    const { input, runtime } = this;
    const id = input.u4();
    const [kind, memory, sharing] = [
      present(KINDS[input.u1()]),
      present(MEMORIES[input.u1()]),
      present(SHARINGS[input.u1()]),
    ];
    if ((kind === "statics") !== isStatics) throw messages.failure("inconsistent", {});
    const owner = this.readOwner();
    const [cellCount, slotCount] = [input.u2(), input.u2()];
    this.elements += 4 * cellCount + 8 * slotCount;
    if (this.elements > MOST_ELEMENTS || this.objects.has(id)) throw messages.failure("inconsistent", {});
    const footprint = { persistent: input.u4(), reset: input.u4(), deselect: input.u4() };
    const named = this.readClass();
    const types =
      kind === "reference" ? { type: runtime.builtInClass("java/lang/Object"), elementType: named } : { type: named };
    const contents = { cells: cellsFor(kind, cellCount), slots: new Array<Word>(slotCount).fill(null) };
    const object = new HeapObject(id, { kind, memory, sharing, owner, ...types, ...contents });
    Object.assign(object.footprint, footprint);
    this.objects.set(id, object);
    return runtime.heap.adopt(object);
  }

  private readReference(): HeapObject {
    return present(this.objects.get(this.input.u4()));
  }

  private readValue(): Word | Uint8Array | boolean {
    const { input } = this;
    const tag = input.u1();
    if (tag === VALUE_TAGS.number) return input.s4();
    if (tag === VALUE_TAGS.reference) return this.readReference();
    if (tag === VALUE_TAGS.bytes) return input.bytes(input.u4()).slice();
    return present(tag === VALUE_TAGS.null ? null : { [VALUE_TAGS.false]: false, [VALUE_TAGS.true]: true }[tag]);
  }

  private readWord(): Word {
    const value = this.readValue();
    return present(value instanceof Uint8Array || typeof value === "boolean" ? undefined : value);
  }

  private readContents({ memory, cells, slots, nativeFields }: HeapObject): void {
    const { input } = this;
    if (memory === "persistent") {
      if (cells instanceof Int8Array) cells.set(input.bytes(cells.length));
      else cells.set(input.list(cells.length, () => (cells instanceof Int16Array ? input.s2() : input.s4())));
      for (const index of slots.keys()) slots[index] = this.readWord();
    }
    const fields = input.list(input.u2(), (): [string, unknown] => [input.utf8(input.u1()), this.readValue()]);
    if (fields.length > 0) nativeFields.persistent = new Map(fields);
  }

  private readApplet(): AppletInstance {
    const [aid, classAid] = [this.input.aid(), this.input.aid()];
    const [object, aidObject] = [this.readReference(), this.readReference()];
    return { aid, classAid, object, aidObject, owner: object.owner, cap: this.capWith(object.owner.context) };
  }

  private readDefault(): DefaultApplet {
    const { input } = this;
    const [face, channel] = [present(FACES[input.u1()]), input.u1()];
    return { face, channel, applet: present(this.runtime.applets.withAid(input.aid().hex)) };
  }
}

/** Fills a new card. Throws a `JckitError` that says why an image cannot be used. */
export function readImage(runtime: Runtime, image: Uint8Array): void {
  const contents = unseal(image);
  try {
    new ImageReader(runtime, new ByteReader(contents)).read();
  } catch (error) {
    throw diagnosticsOf(error)[0]?.id.startsWith("image.") ? error : messages.failure("inconsistent", {});
  }
}
