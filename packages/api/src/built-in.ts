import type { ExportClass, ExportFile, ExportPackage } from "@jckit/formats";
import {
  type Aid,
  DEFAULT_TARGET,
  packageOfClass,
  parseVersion,
  satisfiesImport,
  TARGETS,
  type Target,
  type Version,
} from "@jckit/model";
import { exportModel, type Neighbours } from "./export-model.ts";
import { PREPARED } from "./prepared.ts";
import { allTables, type GlobalPlatformVersion, releaseFor, releasesOf } from "./releases.ts";
import { type PackageTable, versionIn } from "./table/package-table.ts";
import { platformTables } from "./table/tables.lazy.ts";

export interface BuiltInRelease {
  /** A target, or the version of a GlobalPlatform package. */
  readonly release: string;
  readonly file: ExportFile;
}

export interface ImportedPackage {
  readonly aid: Aid;
  readonly version: Version;
}

const models = new Map<string, ExportFile>();

function tableNamed(packageName: string): PackageTable | undefined {
  if (PREPARED && !Object.values(PREPARED.names).includes(packageName)) return undefined;
  return allTables().find((table) => table.name === packageName);
}

function neighboursOf(table: PackageTable, release: string): Neighbours {
  // What GlobalPlatform's types inherit from the platform is the same in every target.
  const platformRelease = platformTables().includes(table) ? release : DEFAULT_TARGET;
  const fileOf = (name: string): ExportFile | undefined => {
    const other = tableNamed(name);
    return other && modelOf(other, other === table ? release : platformRelease);
  };
  const missing = (name: string): never => {
    throw new Error(`The API table of ${table.name} ${release} needs ${name}`);
  };
  const classes = new Map<string, ExportClass>();
  const findClass = (name: string): ExportClass => {
    const found = fileOf(packageOfClass(name))?.classes.find((each) => each.name === name) ?? missing(name);
    classes.set(name, found);
    return found;
  };
  return {
    package: (name: string): ExportPackage => fileOf(name)?.package ?? missing(name),
    class: (name: string): ExportClass => classes.get(name) ?? findClass(name),
  };
}

function knownModel(packageName: string, release: string): ExportFile | undefined {
  const key = `${packageName} ${release}`;
  const model = models.get(key) ?? PREPARED?.exports[key]?.();
  if (model) models.set(key, model);
  return model;
}

function modelOf(table: PackageTable, release: string): ExportFile | undefined {
  const model = knownModel(table.name, release) ?? exportModel(table, release, neighboursOf(table, release));
  if (model) models.set(`${table.name} ${release}`, model);
  return model;
}

/** Undefined if the target lacks the package. `org/globalplatform` comes in its newest version unless one is given. */
export function builtInExport(
  packageName: string,
  target: Target,
  gpVersion?: GlobalPlatformVersion,
): ExportFile | undefined {
  const known = knownModel(packageName, target);
  if (known) return known;
  const table = tableNamed(packageName);
  return table && modelOf(table, releaseFor(table, target, gpVersion));
}

export function builtInExportByAid(
  aid: Aid,
  target: Target,
  gpVersion?: GlobalPlatformVersion,
): ExportFile | undefined {
  const name = builtInPackageName(aid);
  return name === undefined ? undefined : builtInExport(name, target, gpVersion);
}

/** Every package of the target, each after those that it depends on, and GlobalPlatform's last. */
export function builtInExports(target: Target, gpVersion?: GlobalPlatformVersion): ExportFile[] {
  return allTables().flatMap((table) => builtInExport(table.name, target, gpVersion) ?? []);
}

/** The name, with slashes, of the package that has this AID in any release. */
export function builtInPackageName(aid: Aid): string | undefined {
  return PREPARED ? PREPARED.names[aid.hex] : allTables().find((table) => table.aid === aid.hex)?.name;
}

/** The package in each release that has it, oldest first. */
export function builtInReleases(packageName: string): BuiltInRelease[] {
  const table = tableNamed(packageName);
  if (!table) return [];
  return releasesOf(table).flatMap((release) => {
    const file = modelOf(table, release);
    return file ? [{ release, file }] : [];
  });
}

function canLoad(target: Target, imported: ImportedPackage): boolean {
  const table = platformTables().find(({ aid }) => aid === imported.aid.hex);
  if (!table) return true;
  const available = versionIn(table, target);
  return available !== undefined && satisfiesImport(parseVersion(available), imported.version);
}

/**
 * The oldest platform whose packages serve these imports; undefined if none does.
 * Libraries and GlobalPlatform's packages do not count, since a card has them whatever its platform.
 */
export function oldestTarget(imports: readonly ImportedPackage[]): Target | undefined {
  return TARGETS.find((target) => imports.every((imported) => canLoad(target, imported)));
}
