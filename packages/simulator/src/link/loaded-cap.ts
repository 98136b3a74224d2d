// Links a CAP file by its tokens.
import {
  type CapFile,
  type ClassExport,
  type ClassInfo,
  type ClassRef,
  type ExternalClassRef,
  type InterfaceInfo,
  type MethodAddress,
  methodBlockBytes,
  PACKAGE_TOKEN,
  type PoolEntry,
  type StaticFieldRef,
  type StaticMethodRef,
} from "@jckit/formats";
import { type Aid, INPUT_LIMITS, type JckitError, type Version } from "@jckit/model";
import type { CardClass } from "../vm/card-class.ts";
import { DynamicCall } from "../vm/dynamic-call.ts";
import type { HeapObject } from "../vm/heap-object.ts";
import { BytecodeMethod, type CodeBlock, type Method } from "../vm/method.ts";
import { NativeMethod } from "../vm/native-method.ts";
import type { InstanceField, StaticField } from "../vm/operations.ts";
import { BuiltInClass } from "./built-in-class.ts";
import type { Library } from "./library.ts";
import { LoadedClass, packageMethod } from "./loaded-class.ts";
import { messages } from "./messages.ts";

/** Far above real classes. It bounds what a hostile hierarchy can take of the host's memory. */
const MOST_SLOTS = 1024;

/** A package as its importers see it. */
export interface LinkablePackage {
  readonly aid: Aid;
  readonly version: Version;
  /** Absent for a package of the API. */
  readonly cap?: LoadedCap;
  classWith(token: number): CardClass | undefined;
  staticMethod(classToken: number, token: number): Method | undefined;
  staticField(classToken: number, token: number): StaticField | undefined;
}

export type LinkedEntry =
  | { readonly kind: "class"; readonly type: CardClass }
  | ({ readonly kind: "instanceField" } & InstanceField)
  | ({ readonly kind: "staticField" } & StaticField)
  | { readonly kind: "virtualMethod"; readonly call: DynamicCall }
  | { readonly kind: "superMethod"; readonly method: Method }
  | { readonly kind: "staticMethod"; readonly method: Method };

export interface CapParts {
  readonly file: CapFile;
  /** What an image stores. */
  readonly loadFile: Uint8Array;
  readonly imports: readonly LinkablePackage[];
  /** Its owner is the package, whose id is the context of its applets. */
  readonly statics: HeapObject;
}

/** A CAP file on the card: one context, with one package or, in the extended form, several. */
export class LoadedCap {
  readonly file: CapFile;
  readonly loadFile: Uint8Array;
  readonly imports: readonly LinkablePackage[];
  readonly statics: HeapObject;
  readonly packages: readonly LinkablePackage[];
  readonly pool: readonly LinkedEntry[];
  /** By offset in the Class component. */
  readonly classes = new Map<number, LoadedClass>();
  /** Each applet class's `install`, by AID in hex. */
  readonly installers: ReadonlyMap<string, Method>;
  private readonly blocks: readonly CodeBlock[];
  private readonly infos: ReadonlyMap<number, ClassInfo | InterfaceInfo>;
  private readonly methods = new Map<number, BytecodeMethod>();
  private readonly interfaceCalls = new Map<number, DynamicCall>();

  /** Throws a `JckitError` if a reference leads nowhere. */
  constructor(
    private readonly library: Library,
    { file, loadFile, imports, statics }: CapParts,
  ) {
    this.file = file;
    this.loadFile = loadFile;
    this.imports = imports;
    this.statics = statics;
    this.blocks = file.methods.map((block, index) => ({
      index,
      bytes: methodBlockBytes(block),
      handlers: block.handlers,
      boundaries: new Set(block.handlers.flatMap(({ start, length }) => [start, start + length])),
    }));
    this.infos = new Map(file.classes.types.map((info) => [info.offset, info]));
    for (const offset of this.infos.keys()) this.classAt(offset);
    this.pool = file.constantPool.map((entry, index) => this.link(entry) ?? this.unresolved(entry, index));
    this.installers = new Map(file.applets?.map(({ aid, install }) => [aid.hex, this.callableAt(install)]));
    this.packages = file.header.packages.map(({ aid, version }, index) =>
      this.exported(aid, version, file.exports?.[index] ?? []),
    );
  }

  get aid(): Aid {
    return this.file.header.aid;
  }

  get context(): number {
    return this.statics.owner.context;
  }

  methodAt({ block, offset }: MethodAddress): BytecodeMethod {
    const key = block * 0x10000 + offset;
    const code = this.blocks[block];
    if (!code) throw this.malformed("Method", offset);
    const method = this.methods.get(key) ?? new BytecodeMethod(this.library.machine, this, code, offset);
    this.methods.set(key, method);
    return method;
  }

  /** What a call of the method at that address runs: in a mask it may be native. */
  callableAt(address: MethodAddress): Method {
    return this.library.maskedNative(this.aid, address.offset) ?? this.methodAt(address);
  }

  interfaceCall(contract: CardClass, token: number): DynamicCall {
    const key = contract.id * 0x100 + token;
    const find = (receiver: CardClass): Method | undefined => receiver.interfaceMethod(receiver, contract, token);
    const declared = contract instanceof BuiltInClass ? contract.publicMethod(token) : undefined;
    const call = this.interfaceCalls.get(key) ?? new DynamicCall(contract, find, declared);
    this.interfaceCalls.set(key, call);
    return call;
  }

  /** The API methods that it calls and that have no code. Abstract ones are known only when they are called. */
  missingMethods(): string[] {
    return this.pool.flatMap((entry) => {
      const method = entry.kind === "virtualMethod" ? entry.call.declared : "method" in entry && entry.method;
      return method instanceof NativeMethod && !method.isImplemented && !method.isAbstract ? [method.name] : [];
    });
  }

  private malformed(component: string, offset: number): JckitError {
    return messages.failure("bad-reference", {}, { component, offset });
  }

  private classAt(offset: number, depth = 0): LoadedClass {
    const known = this.classes.get(offset);
    if (known) return known;
    const info = this.infos.get(offset);
    if (!info || depth > INPUT_LIMITS.supertypes) throw this.malformed("Class", offset);
    const resolve = (ref: ClassRef): CardClass => this.classOf(ref, depth + 1);
    const superRef = info.kind === "class" ? info.superclass : undefined;
    const superclass = superRef ? resolve(superRef) : this.library.builtInClass("java/lang/Object");
    const interfaceRefs = info.kind === "class" ? info.interfaces.map((each) => each.interface) : info.superinterfaces;
    const interfaces = interfaceRefs.map(resolve);
    const type = new LoadedClass(this.library.newClassId(), this, info, superclass, interfaces);
    const isMisshapen = superclass.isInterface || interfaces.some(({ isInterface }) => !isInterface);
    if (isMisshapen || type.supertypes.size > INPUT_LIMITS.supertypes || type.initialSlots.length > MOST_SLOTS) {
      throw this.malformed("Class", offset);
    }
    this.classes.set(offset, type);
    return type;
  }

  private packageOf({ packageToken }: ExternalClassRef): LinkablePackage {
    const imported = this.imports[packageToken];
    if (!imported) throw messages.failure("bad-import-token", { token: packageToken });
    return imported;
  }

  classOf(ref: ClassRef, depth = 0): CardClass {
    if (ref.kind === "internal") return this.classAt(ref.offset, depth);
    const imported = this.packageOf(ref);
    const type = imported.classWith(ref.classToken);
    if (!type) throw messages.failure("missing-class", { token: ref.classToken, package: imported.aid });
    return type;
  }

  private staticFieldOf(ref: StaticFieldRef): StaticField | undefined {
    if (ref.kind === "internal") return { statics: this.statics, offset: ref.offset };
    return this.packageOf(ref).staticField(ref.classToken, ref.token);
  }

  private staticMethodOf(ref: StaticMethodRef): Method | undefined {
    return ref.kind === "internal" ? this.callableAt(ref) : this.packageOf(ref).staticMethod(ref.classToken, ref.token);
  }

  private virtualCall(declaring: CardClass, token: number): DynamicCall {
    const find = (receiver: CardClass): Method | undefined =>
      token & PACKAGE_TOKEN ? packageMethod(receiver, this, token) : receiver.overriding(declaring, token);
    return new DynamicCall(declaring, find, find(declaring));
  }

  private link(entry: PoolEntry): LinkedEntry | undefined {
    if (entry.kind === "staticField") {
      const field = this.staticFieldOf(entry.ref);
      return field && { kind: entry.kind, ...field };
    }
    if (entry.kind === "staticMethod") {
      const method = this.staticMethodOf(entry.ref);
      return method && { kind: entry.kind, method };
    }
    const type = this.classOf(entry.classRef);
    if (entry.kind === "class") return { kind: entry.kind, type };
    if (entry.kind === "virtualMethod") return { kind: entry.kind, call: this.virtualCall(type, entry.token) };
    if (!(type instanceof LoadedClass)) return undefined;
    if (entry.kind === "superMethod") {
      const method = type.inheritedMethod(entry.token);
      return method && { kind: entry.kind, method };
    }
    const slot = type.slotOf(entry.token);
    return slot === undefined ? undefined : { kind: entry.kind, declaring: type, slot };
  }

  private unresolved(entry: PoolEntry, index: number): never {
    const ref = "ref" in entry ? entry.ref : entry.classRef;
    if (ref.kind === "internal") throw this.malformed("ConstantPool", 2 + 4 * index);
    throw messages.failure("missing-member", { index, token: ref.classToken, package: this.packageOf(ref).aid });
  }

  private exported(aid: Aid, version: Version, classes: readonly ClassExport[]): LinkablePackage {
    return {
      aid,
      version,
      cap: this,
      classWith: (token: number): CardClass | undefined => this.classes.get(classes[token]?.classOffset ?? -1),
      staticMethod: (classToken: number, token: number): Method | undefined => {
        const address = classes[classToken]?.staticMethods[token];
        return address && this.callableAt(address);
      },
      staticField: (classToken: number, token: number): StaticField | undefined => {
        const offset = classes[classToken]?.staticFieldOffsets[token];
        return offset === undefined ? undefined : { statics: this.statics, offset };
      },
    };
  }
}
