import { existsSync } from "node:fs";
import { join } from "node:path";
import {
  defineCommand,
  type ExitStatus,
  expectArguments,
  option,
  print,
  printDiagnostics,
  writeFiles,
} from "@jckit/cli";
import { exportFilePath, writeExportFile } from "@jckit/formats";
import { DEFAULT_TARGET, type Diagnostic, dottedName, parseTarget, TARGETS, type Target } from "@jckit/model";
import { builtInExport, builtInExports } from "../built-in.ts";
import { apiJar } from "../jar/index.ts";
import { messages } from "../messages.ts";
import { allTables, GLOBALPLATFORM_VERSIONS, NEWEST_GLOBALPLATFORM } from "../releases.ts";

/** What an earlier run for a newer target left in the folder. */
function staleExports(folder: string, target: Target): Diagnostic[] {
  return allTables().flatMap(({ name }) => {
    const file = join(folder, exportFilePath(name));
    if (builtInExport(name, target) || !existsSync(file)) return [];
    return [messages.warning("stale-export", { target, name: dottedName(name) }, { file })];
  });
}

export const command = defineCommand({
  name: "jc-api",
  summary: messages.later("summary"),
  usage: "[options]",
  example: "jc-api -target 3.0.4 -d api",
  options: {
    target: option.value(
      "VERSION",
      messages.later("help-target", { targets: TARGETS.join(", "), default: DEFAULT_TARGET }),
      parseTarget,
    ),
    gpapi: option.choice(GLOBALPLATFORM_VERSIONS, messages.later("help-gpapi", { default: NEWEST_GLOBALPLATFORM })),
    d: option.path("DIR", messages.later("help-d")),
  },
  async run(options, positionals): Promise<ExitStatus> {
    expectArguments(positionals);
    const { target = DEFAULT_TARGET, gpapi: gpVersion = NEWEST_GLOBALPLATFORM, d: folder = "." } = options;
    const jar = join(folder, "api.jar");
    const exportFiles = builtInExports(target, gpVersion).map((file) => ({
      path: join(folder, exportFilePath(file.package.name)),
      content: writeExportFile(file),
    }));
    writeFiles([{ path: jar, content: await apiJar(target, gpVersion) }, ...exportFiles]);
    printDiagnostics(staleExports(folder, target));
    print(messages.text("written", { jar, count: exportFiles.length, target, gpVersion }));
    return 0;
  },
});
