import {
  defineCommand,
  type ExitStatus,
  expectArguments,
  option,
  print,
  printDiagnostics,
  userPath,
  writeFiles,
} from "@jckit/cli";
import type { Location } from "@jckit/model";
import { importBuild } from "../ant/import-build.ts";
import { PROJECT_FILE } from "../project-file/project.ts";
import { messages } from "./messages.ts";
import { quoted, refuseExisting } from "./new-files.ts";

function parseDefinition(text: string, at: Location): [string, string] {
  const [, name, value = ""] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw messages.failure("bad-define", { text }, at);
  return [name, value];
}

export const command = defineCommand({
  name: "jc import",
  summary: messages.later("summary-import"),
  usage: "[options] [build.xml]",
  example: "jc import build.xml --define release=true",
  options: {
    define: option.alias(
      option.repeated(option.value("NAME=VALUE", messages.later("help-define"), parseDefinition)),
      "D",
    ),
    overwrite: option.flag(messages.later("help-overwrite")),
  },
  run(options, [file, ...extra]): ExitStatus {
    expectArguments(extra);
    const { projects, warnings } = importBuild(userPath(file?.text ?? "build.xml"), new Map(options.define));
    if (!options.overwrite) refuseExisting(projects, "remedy-import");
    writeFiles(projects);
    printDiagnostics(warnings);
    for (const { path, packageNames } of projects) {
      const build = path === PROJECT_FILE ? "jc build" : `jc build --project ${quoted(path)}`;
      print(messages.text("wrote-project", { path, packages: packageNames.join(", "), command: build }));
    }
    return 0;
  },
});
