// JVM descriptors, as class files and export files spell types. A type stays its descriptor: `S`, `[B`, `Ljava/lang/Object;`.
import { messages } from "./messages.ts";

export interface MethodType {
  readonly parameters: readonly string[];
  /** `V` for none. */
  readonly result: string;
}

const FIELD_TYPE = String.raw`\[*(?:[BCDFIJSZ]|L[^;.[]+;)`;
const FIELD_DESCRIPTOR = new RegExp(`^${FIELD_TYPE}$`);
const METHOD_DESCRIPTOR = new RegExp(String.raw`^\(((?:${FIELD_TYPE})*)\)(V|${FIELD_TYPE})$`);

const PRIMITIVE_NAMES: Readonly<Record<string, string>> = {
  B: "byte",
  C: "char",
  D: "double",
  F: "float",
  I: "int",
  J: "long",
  S: "short",
  V: "void",
  Z: "boolean",
};

export function isFieldDescriptor(text: string): boolean {
  return FIELD_DESCRIPTOR.test(text);
}

export function isMethodDescriptor(text: string): boolean {
  return METHOD_DESCRIPTOR.test(text);
}

/** For a descriptor that is known to be well formed. Whatever precedes its bracket is skipped. */
export function splitMethodDescriptor(text: string): MethodType {
  const parameters: string[] = [];
  let start = text.indexOf("(") + 1;
  while (text[start] !== ")") {
    let last = start;
    while (text[last] === "[") last++;
    if (text[last] === "L") last = text.indexOf(";", last);
    if (last < 0 || last >= text.length) throw messages.failure("descriptor-syntax", { text });
    parameters.push(text.slice(start, last + 1));
    start = last + 1;
  }
  return { parameters, result: text.slice(start + 1) };
}

/** A package has few descriptors, and every pass asks for them again. */
const methodTypes = new Map<string, MethodType>();
const MOST_REMEMBERED = 4096;

export function parseMethodDescriptor(text: string): MethodType {
  const known = methodTypes.get(text);
  if (known) return known;
  if (!isMethodDescriptor(text)) throw messages.failure("descriptor-syntax", { text });
  const type = splitMethodDescriptor(text);
  if (methodTypes.size === MOST_REMEMBERED) methodTypes.clear();
  methodTypes.set(text, type);
  return type;
}

export function isReferenceType(type: string): boolean {
  return type.startsWith("L") || type.startsWith("[");
}

/** The class that a type names, itself or as its array element, with slashes. */
export function classOfType(type: string): string | undefined {
  return type.endsWith(";") ? type.slice(type.indexOf("L") + 1, -1) : undefined;
}

/** The types in a field's or a method's descriptor, the result last. */
export function typesIn(descriptor: string): readonly string[] {
  if (!isMethodDescriptor(descriptor)) return [descriptor];
  const { parameters, result } = parseMethodDescriptor(descriptor);
  return [...parameters, result];
}

export function classesIn(descriptor: string): string[] {
  return descriptor.includes(";") ? typesIn(descriptor).flatMap((type) => classOfType(type) ?? []) : [];
}

/** What a static field or an array element of each primitive type takes on a card. */
export const PRIMITIVE_BYTES: Readonly<Record<string, number>> = { Z: 1, B: 1, S: 2, I: 4 };

/** How many 16-bit words a value takes on a card's stack. */
export function wordsOfType(type: string): number {
  if (type === "V") return 0;
  return type === "I" ? 2 : 1;
}

/** The words that a call of the method takes from the stack, with the receiver if it has one. */
export function wordsOfArguments(descriptor: string, isStatic: boolean): number {
  const { parameters } = parseMethodDescriptor(descriptor);
  return parameters.reduce((words, type) => words + wordsOfType(type), isStatic ? 0 : 1);
}

/** `javacard/framework` for `javacard/framework/APDU`. */
export function packageOfClass(className: string): string {
  return className.slice(0, Math.max(0, className.lastIndexOf("/")));
}

/** The last part of a class or package name that is written with slashes. */
export function simpleName(name: string): string {
  return name.slice(name.lastIndexOf("/") + 1);
}

export function dottedName(name: string): string {
  return name.replaceAll("/", ".");
}

/** `byte[]` for `[B`. */
export function formatType(type: string): string {
  const element = type.replace(/^\[+/, "");
  const name = PRIMITIVE_NAMES[element] ?? dottedName(classOfType(element) ?? element);
  return name + "[]".repeat(type.length - element.length);
}

/** `demo.Purse.credit(short)`, `demo.Purse(byte[])` for a constructor, `demo.Purse.balance` for a field. */
export function formatMember(className: string, name: string, descriptor = ""): string {
  const member = name === "<init>" ? dottedName(className) : `${dottedName(className)}.${name}`;
  if (!isMethodDescriptor(descriptor)) return member;
  return `${member}(${parseMethodDescriptor(descriptor).parameters.map(formatType).join(", ")})`;
}
