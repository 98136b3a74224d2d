// The code on the card: the API's classes, made when first needed, and the CAP files that were loaded.
import { builtInExport, builtInPackageName } from "@jckit/api";
import type { ExportFile, PackageInfo } from "@jckit/formats";
import {
  type Aid,
  dottedName,
  formatVersion,
  NEWEST_TARGET,
  packageOfClass,
  satisfiesImport,
  type Target,
} from "@jckit/model";
import type { NativeClass } from "../api/native-class.ts";
import { NATIVE_PACKAGES } from "../api/packages.ts";
import type { Runtime } from "../runtime/runtime.ts";
import type { CardClass } from "../vm/card-class.ts";
import type { Machine } from "../vm/machine.ts";
import type { Method } from "../vm/method.ts";
import { BuiltInClass } from "./built-in-class.ts";
import type { LinkablePackage, LoadedCap } from "./loaded-cap.ts";
import { messages } from "./messages.ts";

/** It links by the newest tables. A profile only limits what may be imported. */
export class Library {
  /** In the order of loading, so each comes after those that it imports. */
  readonly caps: LoadedCap[] = [];
  private readonly builtIns = new Map<string, BuiltInClass>();
  private readonly definitions = new Map<string, readonly NativeClass[]>();
  private readonly methodsBySignature = new WeakMap<CardClass, Map<string, Method | undefined>>();
  private classCount = 0;

  constructor(private readonly runtime: Runtime) {}

  get machine(): Machine {
    return this.runtime.machine;
  }

  maskedNative(aid: Aid, offset: number): Method | undefined {
    return this.runtime.rom.nativeAt(aid, offset);
  }

  newClassId(): number {
    return this.classCount++;
  }

  add(cap: LoadedCap): void {
    this.caps.push(cap);
    // A new implementation may be the first that tells how wide a call's result is, or the first that is no formula.
    this.machine.callStack.forgetTranslations();
  }

  remove(cap: LoadedCap): void {
    this.caps.splice(this.caps.indexOf(cap), 1);
    this.machine.callStack.forgetTranslations();
  }

  *loadedClasses(): Generator<CardClass> {
    for (const cap of this.caps) yield* cap.classes.values();
  }

  /** By the AID of the file, or of one of its packages. */
  capWith(aid: Aid): LoadedCap | undefined {
    return this.caps.find((cap) => cap.aid.equals(aid) || cap.packages.some((each) => each.aid.equals(aid)));
  }

  /** The package of the API that has this AID on the given platform. */
  apiPackage(aid: Aid, platform: Target): ExportFile | undefined {
    const name = builtInPackageName(aid);
    return name === undefined ? undefined : builtInExport(name, platform);
  }

  /** Throws a `JckitError` that names what is wanted and what is there. */
  resolveImport({ aid, version }: PackageInfo, platform: Target): LinkablePackage {
    const loaded = this.capWith(aid)?.packages.find((each) => each.aid.equals(aid));
    const api = loaded ? undefined : this.apiPackage(aid, platform);
    const found = loaded ?? (api && this.linkable(api));
    if (found && satisfiesImport(found.version, version)) return found;
    const name = builtInPackageName(aid);
    const wanted = { package: name ? `${dottedName(name)} (${aid})` : aid, wanted: formatVersion(version) };
    if (found) throw messages.failure("import-version", { ...wanted, available: formatVersion(found.version) });
    throw name
      ? messages.failure("import-not-in-platform", { ...wanted, platform })
      : messages.failure("import-missing", wanted);
  }

  private linkable({ package: { aid, version }, classes }: ExportFile): LinkablePackage {
    const classWith = (token: number): BuiltInClass | undefined => {
      const exported = classes.find((candidate) => candidate.token === token);
      return exported && this.builtInClass(exported.name);
    };
    return {
      aid,
      version,
      classWith,
      staticMethod: (classToken: number, token: number): Method | undefined =>
        classWith(classToken)?.staticMethod(token),
      // The API's static fields are all constants, which converters inline.
      staticField: (): undefined => undefined,
    };
  }

  builtInClass(name: string): BuiltInClass {
    const type = this.findBuiltInClass(name);
    if (!type) throw new Error(`The simulator has no class ${name}`);
    return type;
  }

  findBuiltInClass(name: string): BuiltInClass | undefined {
    const known = this.builtIns.get(name);
    if (known) return known;
    const packageName = packageOfClass(name);
    const exported = builtInExport(packageName, NEWEST_TARGET)?.classes.find((candidate) => candidate.name === name);
    const definition = this.definitionsOf(packageName).find((candidate) => candidate.name === name);
    if (!exported && !definition) return undefined;
    // The built-in export files list the nearest superclass last.
    const superName = exported ? exported.supers.at(-1) : (definition?.extends ?? "java/lang/Object");
    const superclass = superName === undefined ? undefined : this.builtInClass(superName);
    const interfaces = (exported?.interfaces ?? definition?.implements ?? []).map((each) => this.builtInClass(each));
    const parts = { id: this.newClassId(), name, exported, definition, superclass, interfaces };
    const type = new BuiltInClass(this.machine, parts);
    this.builtIns.set(name, type);
    return type;
  }

  private definitionsOf(packageName: string): readonly NativeClass[] {
    const load = Object.hasOwn(NATIVE_PACKAGES, packageName) ? NATIVE_PACKAGES[packageName] : undefined;
    const definitions = this.definitions.get(packageName) ?? load?.() ?? [];
    this.definitions.set(packageName, definitions);
    return definitions;
  }

  /** What a virtual or interface call of an API method runs on an instance of `receiver`. */
  methodBySignature(receiver: CardClass, signature: string): Method | undefined {
    let methods = this.methodsBySignature.get(receiver);
    if (!methods) {
      methods = new Map();
      this.methodsBySignature.set(receiver, methods);
    }
    if (!methods.has(signature)) methods.set(signature, findBySignature(receiver, signature));
    return methods.get(signature);
  }
}

function findBySignature(receiver: CardClass, signature: string): Method | undefined {
  if (receiver instanceof BuiltInClass) return receiver.instanceMethod(signature);
  for (const type of receiver.supertypes) {
    const token = type instanceof BuiltInClass ? type.tokenOf(signature) : undefined;
    if (token === undefined) continue;
    return type.isInterface ? receiver.interfaceMethod(receiver, type, token) : receiver.overriding(type, token);
  }
  return undefined;
}
