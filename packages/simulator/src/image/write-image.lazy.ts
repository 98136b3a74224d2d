import { ByteWriter } from "@jckit/model";
import { BuiltInClass } from "../link/built-in-class.ts";
import type { LoadedClass } from "../link/loaded-class.ts";
import type { Runtime } from "../runtime/runtime.ts";
import type { CardClass } from "../vm/card-class.ts";
import { HeapObject, MEMORIES } from "../vm/heap-object.ts";
import { BUILT_IN, FACES, KINDS, SHARINGS, seal, VALUE_TAGS } from "./format.ts";

/** The APDU, its buffer and the runtime's exceptions have no persistent state, and nothing persistent refers to them. */
function isSaved({ sharing }: HeapObject): boolean {
  return SHARINGS.includes(sharing);
}

function writeClass(out: ByteWriter, type: CardClass): void {
  if (type instanceof BuiltInClass) out.u4(BUILT_IN).utf8(type.name, "u1");
  else out.u4((type as LoadedClass).cap.context).u2((type as LoadedClass).info.offset);
}

function writeValue(out: ByteWriter, value: unknown): void {
  if (typeof value === "number") out.u1(VALUE_TAGS.number).s4(value | 0);
  else if (typeof value === "boolean") out.u1(VALUE_TAGS[`${value}`]);
  else if (value instanceof Uint8Array) out.u1(VALUE_TAGS.bytes).u4(value.length).bytes(value);
  else if (value instanceof HeapObject && isSaved(value) && !value.discarded) out.u1(VALUE_TAGS.reference).u4(value.id);
  else out.u1(VALUE_TAGS.null);
}

function writeCells(out: ByteWriter, { cells }: HeapObject): void {
  if (cells instanceof Int8Array) out.bytes(new Uint8Array(cells));
  else for (const cell of cells) out[cells instanceof Int16Array ? "s2" : "s4"](cell);
}

function writeShape(out: ByteWriter, object: HeapObject): void {
  out
    .u4(object.id)
    .u1(KINDS.indexOf(object.kind))
    .u1(MEMORIES.indexOf(object.memory))
    .u1(SHARINGS.indexOf(object.sharing));
  out.s4(object.owner.id).s4(object.owner.context).u2(object.cells.length).u2(object.slots.length);
  for (const memory of MEMORIES) out.u4(object.footprint[memory]);
  writeClass(out, object.elementType ?? object.type);
}

function writeContents(out: ByteWriter, object: HeapObject): void {
  if (object.memory === "persistent") {
    writeCells(out, object);
    for (const value of object.slots) writeValue(out, value);
  }
  const fields = [...(object.nativeFields.persistent ?? [])].sort(([first], [second]) => (first < second ? -1 : 1));
  out.list("u2", fields, ([name, value]) => writeValue(out.utf8(name, "u1"), value));
}

/** All that outlasts a loss of power. Only between commands. */
export function writeImage({ heap, library, applets, singletons }: Runtime): Uint8Array {
  const out = new ByteWriter().u4(heap.nextId);
  out.list("u2", library.caps, ({ statics, loadFile }) => writeShape(out.u4(loadFile.length).bytes(loadFile), statics));
  const objects = [...heap.objects].filter((object) => isSaved(object) && object.kind !== "statics");
  objects.sort((first, second) => first.id - second.id);
  out.u4(objects.length).each(objects, (object) => writeShape(out, object));
  out.each([...library.caps.map(({ statics }) => statics), ...objects], (object) => writeContents(out, object));
  const savedSingletons = [...singletons].filter(([, object]) => isSaved(object));
  out.list("u2", savedSingletons, ([name, { id }]) => out.utf8(name, "u1").u4(id));
  out.list("u2", applets.installed, ({ aid, classAid, object, aidObject }) =>
    out.aid(aid).aid(classAid).u4(object.id).u4(aidObject.id),
  );
  out.list("u1", applets.defaults, ({ face, channel, applet }) =>
    out.u1(FACES.indexOf(face)).u1(channel).aid(applet.aid),
  );
  return seal(out.toBytes());
}
