// Turns a package table into an export file, working out all that a type inherits.
import {
  EXPORT_FLAGS,
  type ExportClass,
  type ExportField,
  type ExportFile,
  type ExportMethod,
  type ExportPackage,
  LIBRARY_FLAG,
} from "@jckit/formats";
import { Aid, parseVersion, type Version } from "@jckit/model";
import { CONSTRUCTOR, type DeclaredMember, type DeclaredType, declaredTypes } from "./table/declarations.ts";
import { type PackageTable, versionIn } from "./table/package-table.ts";

/** The other built-in packages, as of the same release. */
export interface Neighbours {
  package(name: string): ExportPackage;
  class(name: string): ExportClass;
}

const SHAREABLE = "javacard/framework/Shareable";
const REMOTE = "java/rmi/Remote";

function once<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}

function isVirtual(method: ExportMethod): boolean {
  return (method.flags & EXPORT_FLAGS.static) === 0 && method.name !== CONSTRUCTOR;
}

function exportMember({ token, flags, name, descriptor, constant }: DeclaredMember): ExportField {
  return constant === undefined ? { token, flags, name, descriptor } : { token, flags, name, descriptor, constant };
}

function withoutOverridden(inherited: readonly ExportMethod[], own: readonly ExportMethod[]): ExportMethod[] {
  const seen = new Set(own.map(({ name, descriptor }) => name + descriptor));
  return inherited.filter(({ name, descriptor }) => !seen.has(name + descriptor) && seen.add(name + descriptor));
}

function byToken(methods: readonly ExportMethod[]): ExportMethod[] {
  return methods.toSorted((first, second) => first.token - second.token);
}

function classMethods(own: readonly ExportMethod[], superclass: ExportClass | undefined): ExportMethod[] {
  const inherited = withoutOverridden(superclass?.methods.filter(isVirtual) ?? [], own);
  return [...own.filter((method) => !isVirtual(method)), ...byToken([...inherited, ...own.filter(isVirtual)])];
}

function interfaceMethods(own: readonly ExportMethod[], superinterfaces: readonly ExportClass[]): ExportMethod[] {
  const methods = [...own];
  let token = 0;
  for (const method of withoutOverridden(
    superinterfaces.flatMap((each) => each.methods),
    own,
  )) {
    while (methods.some((taken) => taken.token === token)) token++;
    methods.push({ ...method, token });
  }
  return byToken(methods);
}

/** Whatever needs the members or another class is a getter, so that a command pays only for the classes it uses. */
function exportClass(type: DeclaredType, format: () => Version, neighbours: Neighbours): ExportClass {
  const isInterface = (type.flags & EXPORT_FLAGS.interface) !== 0;
  const superclass = (): ExportClass | undefined =>
    type.superName === undefined ? undefined : neighbours.class(type.superName);
  const supers = once((): readonly string[] => {
    const parent = superclass();
    return parent ? parent.supers.concat(parent.name) : [];
  });
  const interfaces = once((): readonly string[] => {
    const inherited = superclass()?.interfaces ?? [];
    if (type.interfaceNames.length === 0) return inherited;
    const own = type.interfaceNames.flatMap((name) => [...neighbours.class(name).interfaces, name]);
    return [...new Set([...inherited, ...own])];
  });
  const fields = once(() => type.fields().map(exportMember));
  const methods = once(() => {
    const own = type.methods().map(exportMember);
    return isInterface
      ? interfaceMethods(own, type.interfaceNames.map(neighbours.class))
      : classMethods(own, superclass());
  });
  return {
    token: type.token,
    name: type.name,
    get flags(): number {
      const mark = (name: string, flag: number): number =>
        name === type.name || interfaces().includes(name) ? flag : 0;
      return type.flags | mark(SHAREABLE, EXPORT_FLAGS.shareable) | mark(REMOTE, EXPORT_FLAGS.remote);
    },
    get supers(): readonly string[] {
      return supers();
    },
    get interfaces(): readonly string[] {
      return interfaces();
    },
    get fields(): readonly ExportField[] {
      return fields();
    },
    get methods(): readonly ExportMethod[] {
      return methods();
    },
    get inheritableTokenCount(): number | undefined {
      if (format().minor < 3) return undefined;
      return isInterface ? 0 : (type.cap22Methods ?? methods().filter(isVirtual).length);
    },
  };
}

/** Undefined if the release lacks the package. */
export function exportModel(table: PackageTable, release: string, neighbours: Neighbours): ExportFile | undefined {
  const version = versionIn(table, release);
  if (version === undefined) return undefined;
  const hasFormat23 = release >= "3.1.0";
  const classes = once(() => declaredTypes(table, release).map((type) => exportClass(type, format, neighbours)));
  const format: () => Version = once(() => {
    if (hasFormat23) return { major: 2, minor: 3 };
    return { major: 2, minor: classes().some(({ flags }) => flags & EXPORT_FLAGS.remote) ? 2 : 1 };
  });
  return {
    package: { name: table.name, aid: Aid.constant(table.aid), version: parseVersion(version), flags: LIBRARY_FLAG },
    get format(): Version {
      return format();
    },
    get referencedPackages(): readonly ExportPackage[] {
      const names = hasFormat23 ? (table.referencedPackages ?? []) : [];
      return names.map((name) => ({ ...neighbours.package(name), flags: 0 }));
    },
    get classes(): readonly ExportClass[] {
      return classes();
    },
  };
}
