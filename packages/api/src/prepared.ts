import type { ExportFile } from "@jckit/formats";

interface Prepared {
  /** Of all packages, by AID in hex. */
  readonly names: Readonly<Record<string, string>>;
  /** Of a few, by name and release. */
  readonly exports: Readonly<Record<string, () => ExportFile>>;
}

/** What the tables would give. The bundler fills it in for each command, so that many runs never load them. */
export const PREPARED: Prepared | undefined = undefined;
