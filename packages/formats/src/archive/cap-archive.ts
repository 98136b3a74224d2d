// The JAR file around a CAP file's components.
import { decodeHeader } from "../cap/cap-codec.ts";
import { COMPONENT_NAMES, type ComponentBytes, type ComponentName, hasLongSize } from "../cap/components.ts";
import { formatOf } from "../cap/header.ts";
import { messages } from "../messages.ts";
import { MANIFEST_NAME, type Manifest, readManifest, writeManifest } from "./manifest.ts";
import { readZip, type ZipEntry } from "./read-zip.ts";
import { type ArchiveFile, writeZip } from "./write-zip.ts";

export interface CapArchive {
  /** The folder that holds `javacard/`: the package's name with slashes, or an extended file's name. */
  readonly path: string;
  readonly components: ComponentBytes;
  /** The other `.cap` and `.capx` files beside the components, named without their folder. */
  readonly custom: readonly ArchiveFile[];
  readonly manifest?: Manifest | undefined;
  /** All else: class files, XML descriptors, signatures. */
  readonly others: readonly ZipEntry[];
}

const COMPONENT_ENTRY = /^(?:(.*)\/)?javacard\/(([^/]+)\.capx?)$/i;

/** Component file names ignore case. `packagePath` chooses among several CAP files in one archive. */
export function readCapArchive(bytes: Uint8Array, packagePath?: string): CapArchive {
  return capArchiveOf(readZip(bytes), packagePath);
}

/** As `readCapArchive`, for entries that are already listed. */
export function capArchiveOf(zipEntries: readonly ZipEntry[], packagePath?: string): CapArchive {
  const stems = COMPONENT_NAMES.map((name) => name.toLowerCase());
  const entries = zipEntries.map((entry) => {
    const parts = COMPONENT_ENTRY.exec(entry.name);
    const name = COMPONENT_NAMES[stems.indexOf(parts?.[3]?.toLowerCase() ?? "")];
    return { entry, folder: parts?.[1] ?? "", fileName: parts?.[2], name };
  });
  const paths = [...new Set(entries.filter(({ name }) => name === "Header").map(({ folder }) => folder))];
  const path = paths.length > 1 ? paths.find((candidate) => candidate === packagePath) : paths[0];
  if (path === undefined)
    throw paths.length > 1
      ? messages.failure("several-packages", { paths: paths.join(", ") })
      : messages.failure("no-header", {});

  const components: ComponentBytes = {};
  const custom: ArchiveFile[] = [];
  const others: ZipEntry[] = [];
  let manifestEntry: ZipEntry | undefined;
  for (const { entry, folder, fileName, name } of entries) {
    if (entry.name.toUpperCase() === MANIFEST_NAME) manifestEntry = entry;
    else if (fileName === undefined || folder !== path) others.push(entry);
    else if (name === undefined) custom.push({ name: fileName, bytes: entry.read() });
    else if (components[name]) throw messages.failure("duplicate-component", {}, { component: name });
    else components[name] = entry.read();
  }
  let manifest: Manifest | undefined;
  return {
    path,
    components,
    custom,
    others,
    // The reference deflates only this entry, and few commands need it.
    get manifest(): Manifest | undefined {
      manifest ??= manifestEntry && readManifest(manifestEntry.read());
      return manifest;
    },
  };
}

export function componentFileName(name: ComponentName, extended: boolean): string {
  return `${name}.${hasLongSize(name, extended) ? "capx" : "cap"}`;
}

/** The manifest, the components in the order of their tags, the custom ones, then all else. */
export function writeCapArchive({ path, components, custom, manifest, others }: CapArchive): Promise<Uint8Array> {
  const extended = components.Header !== undefined && formatOf(decodeHeader(components.Header)).extended;
  const standard = COMPONENT_NAMES.flatMap((name) => {
    const bytes = components[name];
    return bytes ? [{ name: componentFileName(name, extended), bytes }] : [];
  });
  const folder = path === "" ? "javacard" : `${path}/javacard`;
  return writeZip([
    ...(manifest ? [{ name: MANIFEST_NAME, bytes: writeManifest(manifest) }] : []),
    ...[...standard, ...custom].map(({ name, bytes }) => ({ name: `${folder}/${name}`, bytes })),
    ...others.map((entry) => ({ name: entry.name, bytes: entry.read() })),
  ]);
}
