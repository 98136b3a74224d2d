// Follows chapters 4, 6 and 7 of the Java Card virtual machine specification. Each stage relies on those before it.
import { type ExportFinder, oldestTarget } from "@jckit/api";
import { type CapArchive, type CapFile, formatOf, type PackageInfo, readCapArchive } from "@jckit/formats";
import {
  type Aid,
  DEFAULT_TARGET,
  dottedName,
  isAtLeast,
  NEWEST_TARGET,
  TARGETS,
  type Target,
  type Version,
} from "@jckit/model";
import { type NamedBytes, refusal, type Verdict } from "./checks.ts";
import { verifyCode } from "./code/verify-code.ts";
import { readSource } from "./link/cap-source.ts";
import { ExportFiles } from "./link/export-files.ts";
import type { MethodBody, PoolEntry } from "./link/model.ts";
import { linkPool } from "./link/pool.ts";
import { linkProgram, type Program } from "./link/program.ts";
import { structureRules } from "./rules/structure.ts";
import { checkApplets } from "./structure/applets.ts";
import { checkClasses } from "./structure/classes.ts";
import { checkContainer } from "./structure/container.ts";
import { checkDebug } from "./structure/debug.ts";
import { checkExportComponent } from "./structure/exports.ts";
import { checkOwnExportFiles } from "./structure/own-export-file.ts";
import { checkRemoteTypes } from "./structure/remote.ts";
import { checkStaticFields } from "./structure/statics.ts";

export interface CapOptions {
  /** Whose built-in export files are used. By default 3.0.5, or the newest platform for a file in CAP format 2.3. */
  readonly target?: Target | undefined;
  /** Of the package itself and of its imports. They win over all others. */
  readonly exportFiles?: readonly NamedBytes[] | undefined;
  /** Asked next, before the built-in export files. */
  readonly finder?: ExportFinder | undefined;
  /** The package that the archive must hold, with dots or slashes. */
  readonly packageName?: string | undefined;
}

export interface NamedPackage extends PackageInfo {
  /** With dots. */
  readonly name: string;
}

export interface CapSummary {
  readonly package: NamedPackage;
  readonly format: Version;
  readonly extended: boolean;
  readonly usesInt: boolean;
  readonly applets: readonly Aid[];
  readonly imports: readonly (NamedPackage & { readonly exportFile: string })[];
  /** Undefined when the imports are newer than every platform known. */
  readonly oldestPlatform: Target | undefined;
  readonly archive: CapArchive;
}

export interface CapVerdict extends Verdict {
  /** Present when the file is accepted. */
  readonly summary?: CapSummary;
}

/** By the minor version of the CAP format. */
const FIRST_TO_LOAD: Readonly<Record<number, Target>> = { 2: "2.2.1", 3: "3.1.0" };

export function oldestPlatform({ header, imports }: CapFile): Target | undefined {
  const byImports = oldestTarget(imports);
  const byFormat = FIRST_TO_LOAD[header.format.minor] ?? TARGETS[0];
  return byImports && (isAtLeast(byImports, byFormat) ? byImports : byFormat);
}

function summarise({ source, imports }: Program): CapSummary {
  const { cap, archive } = source;
  const { aid, version, format } = cap.header;
  return {
    package: { name: dottedName(archive.path), aid, version },
    format,
    extended: formatOf(cap.header).extended,
    usesInt: source.intAllowed,
    applets: (cap.applets ?? []).map((applet) => applet.aid),
    imports: imports.packages.map(({ file, origin }, token) => ({
      name: dottedName(file.package.name),
      ...(cap.imports[token] as PackageInfo),
      exportFile: origin,
    })),
    oldestPlatform: oldestPlatform(cap),
    archive,
  };
}

export interface LinkedCap {
  readonly program: Program;
  readonly pool: readonly PoolEntry[];
  /** Of every method that has an entry in the Method component, in that order. */
  readonly bodies: readonly MethodBody[];
  readonly summary: CapSummary;
}

/** Runs every check, and throws the faults that it finds. */
export function linkCap(archive: CapArchive, { target, exportFiles = [], finder }: CapOptions): LinkedCap {
  const source = readSource(archive);
  checkContainer(source);
  const platform = target ?? (source.cap.header.format.minor >= 3 ? NEWEST_TARGET : DEFAULT_TARGET);
  const program = linkProgram(source, new ExportFiles(exportFiles, finder, platform));
  checkClasses(program);
  checkRemoteTypes(program);
  checkStaticFields(program);
  const pool = linkPool(program);
  const bodies = verifyCode(program, pool);
  const installs = checkApplets(program);
  checkOwnExportFiles(program, checkExportComponent(program, installs));
  checkDebug(program, bodies);
  return { program, pool, bodies, summary: summarise(program) };
}

/** Judges a CAP file, given as its archive, in the context of the export files around it. */
export function verifyCap({ name, bytes }: NamedBytes, options: CapOptions = {}): CapVerdict {
  try {
    const path = options.packageName?.replaceAll(".", "/");
    const archive = readCapArchive(bytes, path);
    if (path !== undefined && path !== archive.path) {
      throw structureRules.failure("package-name", { expected: dottedName(path), found: dottedName(archive.path) });
    }
    return { ok: true, diagnostics: [], summary: linkCap(archive, options).summary };
  } catch (error) {
    return refusal(error, name);
  }
}
