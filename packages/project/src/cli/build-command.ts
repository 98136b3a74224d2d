import {
  defineCommand,
  type ExitStatus,
  expectArguments,
  type OptionValues,
  option,
  print,
  printDiagnostics,
  writeFiles,
} from "@jckit/cli";
import { type Diagnostic, diagnosticsOf, formatVersion, hasErrors, locate } from "@jckit/model";
import { buildProject } from "../build/build-project.ts";
import type { BuiltPackage } from "../build/built-project.ts";
import { capFacts } from "../build/cap-facts.ts";
import { PROJECT_FILE } from "../project-file/project.ts";
import { writeSchema } from "../project-file/schema.ts";
import { messages } from "./messages.ts";
import { projectFromOptions, projectOptions } from "./project-options.ts";

const OPTIONS = {
  ...projectOptions,
  watch: option.flag(messages.later("help-watch")),
  sarif: option.path("FILE", messages.later("help-sarif")),
} as const;

type Options = OptionValues<typeof OPTIONS>;

function describe({ name, aid, version, applets, cap, rebuilt }: BuiltPackage): string {
  const { size, codeSize, hash, oldestPlatform } = capFacts(cap.bytes);
  return [
    messages.text(rebuilt ? "line-package" : "line-unchanged", { name, aid, version: formatVersion(version) }),
    ...applets.map((applet) => messages.text("line-applet", { aid: applet.aid, name: applet.className })),
    messages.text("line-cap", { path: cap.path }),
    messages.text("line-size", { size, codeSize }),
    messages.text("line-platform", { platform: oldestPlatform ?? messages.text("unknown-platform") }),
    messages.text("line-hash", { hash }),
  ].join("\n");
}

async function writeSarif(path: string, diagnostics: readonly Diagnostic[], file: string): Promise<void> {
  const { sarifLog } = await import("@jckit/verifier/sarif");
  const log = sarifLog(
    "jc build",
    diagnostics.map((diagnostic) => locate(diagnostic, { file })),
  );
  writeFiles([{ path, content: `${JSON.stringify(log, null, 2)}\n` }]);
}

async function buildOnce(options: Options): Promise<ExitStatus> {
  let file = options.project ?? PROJECT_FILE;
  let diagnostics: readonly Diagnostic[];
  let lines: string[] = [];
  try {
    const project = projectFromOptions(options);
    file = project.file;
    const { packages, copies, warnings } = await buildProject(project, options);
    writeSchema(project.buildFolder);
    diagnostics = warnings;
    lines = [...packages.map(describe), ...copies.map((path) => messages.text("wrote", { path }))];
  } catch (error) {
    diagnostics = diagnosticsOf(error);
  }
  printDiagnostics(diagnostics);
  for (const line of lines) print(line);
  if (options.sarif !== undefined) await writeSarif(options.sarif, diagnostics, file);
  return hasErrors(diagnostics) ? 1 : 0;
}

export const command = defineCommand({
  name: "jc build",
  summary: messages.later("summary-build"),
  usage: "[options]",
  example: "jc build --watch",
  options: OPTIONS,
  async run(options, positionals): Promise<ExitStatus> {
    expectArguments(positionals);
    if (!options.watch) return buildOnce(options);
    return (await import("./watch.ts")).watchProject(options, async () => {
      await buildOnce(options);
      print(messages.text("watching"));
    });
  },
});
