// The licences of others' code, which must travel with the bundles that hold it.
import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { writeFiles } from "@jckit/cli";
import { ROOT } from "../workspace.ts";

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly author?: string | { readonly name: string };
  readonly dependencies?: Readonly<Record<string, string>>;
}

/** A stand-in takes its place: see no-bytebuffer.ts. */
const NOT_BUNDLED = ["bytebuffer"];
const HEADING = "The files in this folder contain code from the following packages, under these licences.";

function manifestIn(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

function folderOf(name: string, from: string): string {
  const candidate = join(from, "node_modules", name);
  if (existsSync(candidate)) return realpathSync(candidate);
  if (dirname(from) === from) throw new Error(`${name} is not installed`);
  return folderOf(name, dirname(from));
}

function noticeFor(folder: string): string {
  const { name, version, license, author } = manifestIn(folder);
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  if (files.length === 0 && license === undefined) throw new Error(`${name} states no licence`);
  const texts = files.sort().map((file) => readFileSync(join(folder, file), "utf8").replaceAll("\r\n", "\n").trim());
  const byline = author === undefined ? "" : `, by ${typeof author === "string" ? author : author.name}`;
  return [`${name} ${version} (${license ?? "see below"})${byline}`, ...texts].join("\n\n");
}

export function writeNotices(): void {
  const own = readdirSync(join(ROOT, "packages")).map((name) => realpathSync(join(ROOT, "packages", name)));
  const folders = new Set(own.filter((folder) => existsSync(join(folder, "package.json"))));
  for (const folder of folders) {
    const names = Object.keys(manifestIn(folder).dependencies ?? {}).filter((name) => !NOT_BUNDLED.includes(name));
    for (const name of names) folders.add(folderOf(name, folder));
  }
  const notices = [...folders].filter((folder) => !own.includes(folder)).map(noticeFor);
  const content = `${[HEADING, ...notices.sort()].join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
  writeFiles([{ path: join(ROOT, "dist", "THIRD-PARTY-NOTICES.txt"), content }]);
}
