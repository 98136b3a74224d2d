// API packages that are imported but not listed. What the mask uses of them is in it too, with every method native.
import { builtInExport } from "@jckit/api";
import {
  EXPORT_FLAGS,
  type ExportClass,
  type ExportFile,
  type ExportMethod,
  type ExternalMemberRef,
  hasStaticToken,
  writeMethodHeader,
} from "@jckit/formats";
import { ByteWriter, NEWEST_TARGET, opcodeNamed, packageOfClass, wordsOfArguments } from "@jckit/model";
import { type NativeTable, STUB_STACK } from "../assemble-masked.ts";
import type { CodeArea, Importable, RomClass, RomInterface, RomMethod } from "./model.ts";

const LARGEST_NIBBLE = 15;

function entryNamed(name: string): ExportClass {
  const file = builtInExport(packageOfClass(name), NEWEST_TARGET);
  return file?.classes.find((entry) => entry.name === name) as ExportClass;
}

function virtualMethods({ methods }: ExportClass): ExportMethod[] {
  return methods.filter((method) => !hasStaticToken(method)).sort((first, second) => first.token - second.token);
}

export class Platform {
  readonly stubs: CodeArea[] = [];
  private readonly classesByName = new Map<string, RomClass>();
  private readonly methodsByKey = new Map<string, RomMethod>();

  /** `listed` finds a class of an API package that has a JCA file in the mask. */
  constructor(
    private readonly natives: NativeTable,
    private readonly listed: (entry: ExportClass) => RomClass | undefined,
  ) {}

  get classes(): RomClass[] {
    return [...this.classesByName.values()];
  }

  importable({ package: { name }, classes }: ExportFile): Importable {
    const entryWith = (token: number): ExportClass | undefined => classes.find((entry) => entry.token === token);
    return {
      name,
      classWith: (token: number): RomClass | undefined => {
        const entry = entryWith(token);
        return entry && this.classOf(entry);
      },
      // The API's static fields are all constants.
      staticField: (): undefined => undefined,
      staticMethod: ({ classToken, token }: ExternalMemberRef): RomMethod | undefined => {
        const entry = entryWith(classToken);
        const method = entry?.methods.find((candidate) => hasStaticToken(candidate) && candidate.token === token);
        return entry && method && this.stubOf(entry, method);
      },
    };
  }

  private classOf(entry: ExportClass): RomClass {
    const known = this.classesByName.get(entry.name) ?? this.listed(entry);
    if (known) return known;
    const isInterface = (entry.flags & EXPORT_FLAGS.interface) !== 0;
    const [nearest] = entry.supers.map(entryNamed).sort((first, second) => second.supers.length - first.supers.length);
    const superclass = nearest && !isInterface ? this.classOf(nearest) : undefined;
    const methods = isInterface ? [] : virtualMethods(entry);
    const type: RomClass = {
      isInterface,
      isShareable: (entry.flags & EXPORT_FLAGS.shareable) !== 0,
      isPlatform: true,
      superclass,
      cells: superclass?.cells ?? 0,
      firstReferenceCell: 0,
      referenceCount: 0,
      publicMethods: methods.map((method) => this.stubOf(entry, method)),
      packageMethods: superclass?.packageMethods ?? [],
      packageBase: superclass?.packageMethods.length ?? 0,
      interfaces: entry.interfaces.map((name) => this.implemented(entryNamed(name), isInterface ? undefined : methods)),
    };
    this.classesByName.set(entry.name, type);
    return type;
  }

  private implemented(entry: ExportClass, methods: readonly ExportMethod[] | undefined): RomInterface {
    const indexOf = ({ name, descriptor }: ExportMethod): number =>
      methods?.findIndex((method) => method.name === name && method.descriptor === descriptor) ?? -1;
    return { type: this.classOf(entry), indexes: methods ? virtualMethods(entry).map(indexOf) : [] };
  }

  /** An export file does not tell inherited methods from overriding ones, so each class has stubs of its own. */
  private stubOf(owner: ExportClass, { name, descriptor, flags }: ExportMethod): RomMethod {
    const key = `${owner.name}/${name}${descriptor}`;
    const known = this.methodsByKey.get(key);
    if (known) return known;
    const argumentWords = wordsOfArguments(descriptor, (flags & EXPORT_FLAGS.static) !== 0);
    const abstract = (flags & EXPORT_FLAGS.abstract) !== 0;
    const output = new ByteWriter();
    const maxStack = abstract ? 0 : STUB_STACK;
    writeMethodHeader(output, {
      extended: argumentWords > LARGEST_NIBBLE,
      abstract,
      maxStack,
      argumentWords,
      maxLocals: 0,
    });
    if (!abstract) {
      output.u1(opcodeNamed("sspush").code).s2(this.natives.add(owner.name, name + descriptor));
      output.u1(opcodeNamed("impdep1").code);
    }
    const method = { area: { bytes: output.toBytes() }, offset: 0 };
    this.stubs.push(method.area);
    this.methodsByKey.set(key, method);
    return method;
  }
}
