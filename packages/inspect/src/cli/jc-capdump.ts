import type { ExportFinder } from "@jckit/api";
import {
  defineCommand,
  type ExitStatus,
  expectArguments,
  option,
  print,
  printDiagnostics,
  readBytes,
  UsageError,
  userPath,
} from "@jckit/cli";
import { type Diagnostic, hasErrors, inFile, locate, NEWEST_TARGET } from "@jckit/model";
import { hexDump } from "../hex-dump.ts";
import { messages } from "../messages.ts";
import { type OpenedCap, openCap, readEntries } from "../open-cap.ts";

function open(file: string): OpenedCap {
  return inFile(file, () => openCap(readBytes(file)));
}

function report(file: string, diagnostics: readonly Diagnostic[]): ExitStatus {
  printDiagnostics(diagnostics.map((diagnostic) => locate(diagnostic, { file })));
  return hasErrors(diagnostics) ? 1 : 0;
}

async function openFinder(exportPath: readonly string[]): Promise<ExportFinder> {
  const { openExportFinder } = await import("@jckit/api/export-path");
  const { finder, warnings } = await openExportFinder({ target: NEWEST_TARGET, exportPath });
  printDiagnostics(warnings);
  return finder;
}

function dump(file: string): ExitStatus {
  const { files, diagnostics } = inFile(file, () => readEntries(readBytes(file)));
  for (const block of hexDump(files)) print(block);
  return report(file, diagnostics);
}

async function show(view: "info" | "json" | "jca", file: string, finder: ExportFinder): Promise<ExitStatus> {
  const opened = open(file);
  if (view === "jca") {
    const { listCap } = await import("../listing.ts");
    const { text, diagnostics } = inFile(file, () => listCap(opened, finder));
    print(text);
    return report(file, [...opened.diagnostics, ...diagnostics]);
  }
  const { formatSummary, summarise } = await import("../summary.ts");
  const { formatJson } = await import("../json.ts");
  print(inFile(file, () => (view === "json" ? formatJson(opened, finder) : formatSummary(summarise(opened, finder)))));
  return report(file, opened.diagnostics);
}

async function compare(file: string, other: string, finder: ExportFinder): Promise<ExitStatus> {
  const [first, second] = [open(file), open(other)];
  const { identical, text } = (await import("../compare.ts")).compareCaps(first, second, finder);
  print(text);
  const statuses = [report(file, first.diagnostics), report(other, second.diagnostics)];
  return identical && !statuses.includes(1) ? 0 : 1;
}

export const command = defineCommand({
  name: "jc-capdump",
  summary: messages.later("summary"),
  usage: "[options] FILE",
  example: "jc-capdump -info wallet.cap",
  options: {
    info: option.flag(messages.later("help-info")),
    jca: option.flag(messages.later("help-jca")),
    json: option.flag(messages.later("help-json")),
    diff: option.path("OTHER", messages.later("help-diff")),
    exportpath: option.paths("PATHS", messages.later("help-exportpath")),
  },
  async run(options, positionals): Promise<ExitStatus> {
    const file = userPath(expectArguments(positionals, "FILE")[0].text);
    // The JSON holds the summary too, so -info -json is no contradiction.
    const asked = { ...options, info: options.info && !options.json };
    const [view, extra] = (["info", "json", "jca", "diff"] as const).filter((name) => asked[name]);
    if (extra) throw new UsageError(messages.error("one-view", { first: `-${view}`, second: `-${extra}` }));
    if (view === undefined) return dump(file);
    const finder = await openFinder(options.exportpath);
    return view === "diff" ? compare(file, options.diff as string, finder) : show(view, file, finder);
  },
});
