import { TARGETS, type Target } from "@jckit/model";
import { type PackageTable, versionIn } from "./table/package-table.ts";
import { globalPlatformTables, platformTables } from "./table/tables.lazy.ts";

/** The versions of `org.globalplatform`, oldest first. */
export const GLOBALPLATFORM_VERSIONS = ["1.0", "1.1", "1.2", "1.3", "1.4", "1.5", "1.6", "1.7"] as const;
export type GlobalPlatformVersion = (typeof GLOBALPLATFORM_VERSIONS)[number];
export const NEWEST_GLOBALPLATFORM: GlobalPlatformVersion = "1.7";
export const GLOBALPLATFORM = "org/globalplatform";

/** Each comes after the packages that it depends on. */
export function allTables(): readonly PackageTable[] {
  return platformTables().concat(globalPlatformTables());
}

/** The releases that have the package, oldest first. */
export function releasesOf(table: PackageTable): readonly string[] {
  if (globalPlatformTables().includes(table)) return Object.keys(table.versions);
  return TARGETS.filter((target) => versionIn(table, target) !== undefined);
}

/** The release by which to read the table. The upgrade package has versions of its own, and goes with any `gpVersion`. */
export function releaseFor(
  table: PackageTable,
  target: Target,
  gpVersion: GlobalPlatformVersion = NEWEST_GLOBALPLATFORM,
): string {
  if (!globalPlatformTables().includes(table)) return target;
  return table.name === GLOBALPLATFORM ? gpVersion : (releasesOf(table).at(-1) ?? gpVersion);
}
