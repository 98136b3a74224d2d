import type { ExportClass } from "@jckit/formats";

/**
 * What the tables would give, by package name and release. It is empty in the source; the bundler puts in the packages
 * that nearly every run of a command needs.
 */
export const PREPARED_CLASSES: Readonly<Record<string, () => readonly ExportClass[]>> = {};
