// The rules for the list of packages in a mask.
import { builtInExportByAid, builtInPackageName } from "@jckit/api";
import type { ExportFile, PackageInfo } from "@jckit/formats";
import type { Assembly } from "@jckit/formats/assembly";
import {
  type Aid,
  compareVersions,
  dottedName,
  formatVersion,
  inFile,
  NEWEST_TARGET,
  satisfiesImport,
} from "@jckit/model";
import { messages } from "./messages.ts";

const INSTALLER_PACKAGE = "A000000062030108";

export interface MaskSource {
  /** Only for messages. */
  readonly file: string;
  readonly assembly: Assembly;
}

export function platformPackage(aid: Aid): ExportFile | undefined {
  return builtInExportByAid(aid, NEWEST_TARGET);
}

export function isApiPackage({ aid }: Assembly): boolean {
  return builtInPackageName(aid) !== undefined;
}

function checkImport({ aid, version }: PackageInfo, index: number, sources: readonly MaskSource[]): void {
  const name = dottedName((sources[index] as MaskSource).assembly.name);
  const wanted = formatVersion(version);
  const listed = sources.find(({ assembly }) => assembly.aid.equals(aid));
  const found = listed?.assembly ?? platformPackage(aid)?.package;
  if (!found) throw messages.failure("import-missing", { name, aid, version: wanted });
  const imported = dottedName(found.name);
  if (listed && sources.indexOf(listed) >= index)
    throw messages.failure("import-later", { name, imported, other: listed.file });
  if (listed ? compareVersions(found.version, version) === 0 : satisfiesImport(found.version, version)) return;
  throw messages.failure("import-version", { name, imported, wanted, available: formatVersion(found.version) });
}

function checkPlace(assembly: Assembly, earlier: readonly MaskSource[]): void {
  const { aid } = assembly;
  const name = dottedName(assembly.name);
  const twin = earlier.find((other) => other.assembly.aid.equals(aid) || other.assembly.name === assembly.name);
  if (twin) throw messages.failure("repeated-package", { name, aid, other: twin.file });
  const earlierApplets = earlier.flatMap((other) => other.assembly.applets);
  const repeated = assembly.applets.find((applet) => earlierApplets.some((other) => other.aid.equals(applet.aid)));
  if (repeated) throw messages.failure("repeated-applet", { aid: repeated.aid }, repeated.at);

  const notApi = earlier.find((other) => !isApiPackage(other.assembly));
  if (notApi && isApiPackage(assembly)) throw messages.failure("api-order", { name, other: notApi.file });
  const withApplets = earlier.find((other) => other.assembly.applets.length > 0);
  if (withApplets && aid.hex === INSTALLER_PACKAGE)
    throw messages.failure("installer-order", { other: withApplets.file });
}

export function checkPackageOrder(sources: readonly MaskSource[]): void {
  for (const [index, { file, assembly }] of sources.entries()) {
    inFile(file, () => {
      if (assembly.packages) throw messages.failure("extended", {});
      checkPlace(assembly, sources.slice(0, index));
      for (const imported of assembly.imports) checkImport(imported, index, sources);
    });
  }
}
