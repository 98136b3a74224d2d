// Reads the lines of a package table. Every command starts here, so a type's members are read only when asked for,
// and without regular expressions, which take longer to compile than a short run spends here.
import { EXPORT_FLAGS, NO_TOKEN } from "@jckit/formats";
import { simpleName } from "@jckit/model";
import { inReleaseOrder, type PackageTable } from "./package-table.ts";

export const OBJECT = "java/lang/Object";
export const CONSTRUCTOR = "<init>";

/** Its flags, and those of its members, mean the same in a class file and in an export file. */
export interface DeclaredType {
  readonly token: number;
  readonly flags: number;
  readonly name: string;
  /** `Object` for an interface; undefined for `Object` itself. */
  readonly superName: string | undefined;
  /** The direct ones. */
  readonly interfaceNames: readonly string[];
  readonly cap22Methods: number | undefined;
  fields(): readonly DeclaredMember[];
  methods(): readonly DeclaredMember[];
}

export interface DeclaredMember {
  readonly token: number;
  readonly flags: number;
  readonly name: string;
  readonly descriptor: string;
  readonly constant: number | undefined;
  readonly thrownName: string | undefined;
  readonly deprecated: boolean;
}

interface Line {
  readonly declaration: string;
  readonly tags: string | undefined;
}

const PRIMITIVES: Readonly<Record<string, string>> = { void: "V", boolean: "Z", byte: "B", short: "S", int: "I" };

/** What comes before the first `mark`, and what after it, if it is there. */
function cut(text: string, mark: string): { readonly before: string; readonly after: string | undefined } {
  const at = text.indexOf(mark);
  return at < 0
    ? { before: text, after: undefined }
    : { before: text.slice(0, at), after: text.slice(at + mark.length) };
}

function tagOf({ tags }: Line, name: string): string | undefined {
  return tags === undefined ? undefined : cut(tags, name).after?.split(" ", 2)[1];
}

function linesIn(release: string, texts: readonly string[]): Line[] {
  return texts
    .map((text): Line => {
      const { before, after } = cut(text, "@");
      return { declaration: before.trim(), tags: after };
    })
    .filter((line) => (tagOf(line, "since") ?? release) <= release && release <= (tagOf(line, "until") ?? release));
}

function flagsOf(modifiers: readonly string[]): number {
  let flags = modifiers.includes("protected") ? EXPORT_FLAGS.protected : EXPORT_FLAGS.public;
  if (modifiers.includes("static")) flags |= EXPORT_FLAGS.static;
  if (modifiers.includes("final")) flags |= EXPORT_FLAGS.final;
  if (modifiers.includes("abstract")) flags |= EXPORT_FLAGS.abstract;
  return flags;
}

function qualify(table: PackageTable, name: string): string {
  const suffix = `/${name}`;
  return table.imports?.find((imported) => imported.endsWith(suffix)) ?? table.name + suffix;
}

function descriptorOf(table: PackageTable, type: string): string {
  if (type.endsWith("[]")) return `[${descriptorOf(table, type.slice(0, -2))}`;
  return PRIMITIVES[type] ?? `L${qualify(table, type)};`;
}

/** Narrows as a Java cast does, so that the table can say `short SW_NO_ERROR = 0x9000`. */
function constantOf(type: string | undefined, literal: string): number {
  if (type === "boolean") return Number(literal === "true");
  const unusedBits = type === "byte" ? 24 : type === "short" ? 16 : 0;
  return (Number(literal) << unusedBits) >> unusedBits;
}

function isDeprecated(release: string, line: Line): boolean {
  const since = tagOf(line, "deprecated");
  return since !== undefined && since <= release;
}

/** `[TOKEN] TYPE NAME [= LITERAL]` */
function readField(table: PackageTable, release: string, line: Line): DeclaredMember {
  const { before, after: literal } = cut(line.declaration, " = ");
  const words = before.split(" ");
  const name = words.pop() as string;
  const type = words.pop() as string;
  return {
    token: literal === undefined ? Number(words[0]) : NO_TOKEN,
    flags: flagsOf(words) | EXPORT_FLAGS.static | EXPORT_FLAGS.final,
    name,
    descriptor: descriptorOf(table, type),
    constant: literal === undefined ? undefined : constantOf(type, literal),
    thrownName: undefined,
    deprecated: isDeprecated(release, line),
  };
}

/** `TOKEN [MODIFIERS] [TYPE] NAME(TYPES) [throws CLASS]` */
function readMethod(table: PackageTable, release: string, line: Line, owner: string, implied: number): DeclaredMember {
  const { before, after = "" } = cut(line.declaration, "(");
  const words = before.split(" ");
  const name = words.pop() as string;
  const isConstructor = name === owner;
  const result = isConstructor ? "V" : descriptorOf(table, words.pop() as string);
  const parameters = after.slice(0, after.indexOf(")"));
  const types = parameters === "" ? [] : parameters.split(", ").map((each) => descriptorOf(table, each));
  const thrown = cut(after, " throws ").after;
  return {
    token: Number(words[0]),
    flags: flagsOf(words) | implied,
    name: isConstructor ? CONSTRUCTOR : name,
    descriptor: `(${types.join("")})${result}`,
    constant: undefined,
    thrownName: thrown === undefined ? undefined : qualify(table, thrown),
    deprecated: isDeprecated(release, line),
  };
}

/** `TOKEN [MODIFIERS] class|interface NAME [extends NAMES] [implements NAMES]` */
function readType(table: PackageTable, release: string, heading: Line, body: string): DeclaredType {
  const { before: rest, after: implemented } = cut(heading.declaration, " implements ");
  const { before, after: extended } = cut(rest, " extends ");
  const words = before.split(" ");
  const simple = words.pop() as string;
  const isInterface = words.pop() === "interface";
  const name = qualify(table, simple);
  const superName = extended === undefined || isInterface ? OBJECT : qualify(table, extended);
  const interfaces = (isInterface ? extended : implemented)?.split(", ") ?? [];
  const cap22Methods = tagOf(heading, "cap22Methods");
  const members = (kind: "fields" | "methods", read: (line: Line) => DeclaredMember): readonly DeclaredMember[] => {
    const texts = body.split("\n").filter((text) => text !== "" && text.includes("(") === (kind === "methods"));
    return inReleaseOrder(table, release, simple, linesIn(release, texts).map(read), (member) => member.name);
  };
  const abstract = isInterface ? EXPORT_FLAGS.abstract : 0;
  return {
    token: Number(words[0]),
    flags: flagsOf(words) | (isInterface ? EXPORT_FLAGS.interface : 0) | abstract,
    name,
    superName: name === OBJECT ? undefined : superName,
    interfaceNames: interfaces.map((each) => qualify(table, each)),
    cap22Methods: cap22Methods === undefined ? undefined : Number(cap22Methods),
    fields: () => members("fields", (line) => readField(table, release, line)),
    methods: () => members("methods", (line) => readMethod(table, release, line, simple, abstract)),
  };
}

/** The package's types in one release, in the order of that release's export file. */
export function declaredTypes(table: PackageTable, release: string): readonly DeclaredType[] {
  const types: DeclaredType[] = [];
  for (const paragraph of table.declarations().split("\n\n")) {
    const { before, after: body = "" } = cut(paragraph, "\n ");
    const heading = linesIn(release, before.trim().split("\n"))[0];
    if (heading) types.push(readType(table, release, heading, body));
  }
  return inReleaseOrder(table, release, "classes", types, (type) => simpleName(type.name));
}
