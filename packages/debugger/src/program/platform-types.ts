// The classes that no CAP file describes: the API, and the few of Java SE that debuggers cannot do without.
import { builtInExports, GLOBALPLATFORM_VERSIONS } from "@jckit/api";
import type { ExportClass } from "@jckit/formats";
import { NEWEST_TARGET } from "@jckit/model";
import { ACCESS } from "../jdwp/constants.ts";
import { type FieldSpec, type MethodSpec, OBJECT, type TypeSpec } from "./types.ts";

const CLASS_FLAGS = ACCESS.public | ACCESS.final | ACCESS.interface | ACCESS.abstract;

export const JAVA_SE = {
  string: "java/lang/String",
  thread: "java/lang/Thread",
  threadGroup: "java/lang/ThreadGroup",
  class: "java/lang/Class",
} as const;

/** Debuggers call it to show an object. It is answered without the card, which has no strings. */
export const TO_STRING: MethodSpec = {
  name: "toString",
  descriptor: "()Ljava/lang/String;",
  flags: ACCESS.public | ACCESS.native,
};

const REASON: FieldSpec = { name: "reason", descriptor: "S", flags: ACCESS.private, storage: { kind: "reason" } };
const SHOWN_FIELDS: Readonly<Record<string, readonly FieldSpec[]>> = {
  "javacard/framework/CardException": [REASON],
  "javacard/framework/CardRuntimeException": [REASON],
  "javacard/framework/APDU": [
    { name: "buffer", descriptor: "[B", flags: ACCESS.private | ACCESS.final, storage: { kind: "buffer" } },
  ],
};

function apiType(exported: ExportClass, depthOf: (name: string) => number): TypeSpec {
  const { name, flags, supers, interfaces } = exported;
  const constants = exported.fields.map(
    (field): FieldSpec => ({ ...field, storage: { kind: "constant", value: field.constant ?? 0 } }),
  );
  const methods = exported.methods.map((method) => ({
    ...method,
    flags: method.flags & ACCESS.abstract ? method.flags : method.flags | ACCESS.native,
  }));
  return {
    name,
    flags: flags & CLASS_FLAGS,
    superclass: supers.toSorted((first, second) => depthOf(second) - depthOf(first))[0],
    interfaces,
    fields: [...constants, ...(SHOWN_FIELDS[name] ?? [])],
    methods: name === OBJECT ? [...methods, TO_STRING] : methods,
  };
}

export function platformTypes(): TypeSpec[] {
  const classes = builtInExports(NEWEST_TARGET, GLOBALPLATFORM_VERSIONS.at(-1)).flatMap((file) => file.classes);
  const depths = new Map(classes.map(({ name, supers }) => [name, supers.length]));
  return [
    ...classes.map((exported) => apiType(exported, (name) => depths.get(name) ?? 0)),
    ...Object.values(JAVA_SE).map((name) => ({ name, flags: ACCESS.public | ACCESS.final, superclass: OBJECT })),
  ];
}
