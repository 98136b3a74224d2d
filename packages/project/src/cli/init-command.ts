import { existsSync } from "node:fs";
import { join } from "node:path";
import {
  defineCommand,
  type ExitStatus,
  expectArguments,
  type OutputFile,
  option,
  print,
  UsageError,
  userPath,
  writeFiles,
} from "@jckit/cli";
import { Aid } from "@jckit/model";
import { sampleFiles, sampleNames } from "../init/samples.ts";
import { HOUSEKEEPING_FILES, type ProjectFiles, starterFiles } from "../init/starter.ts";
import { parsePackageName } from "../project-file/read-project.ts";
import { messages } from "./messages.ts";
import { quoted, refuseExisting } from "./new-files.ts";

/** The installed package has them in the same place as the checkout, beside dist/. */
function samplesFolder(): string {
  return join(__dirname, "..", "fixtures", "samples");
}

function placed(folder: string, files: ProjectFiles): OutputFile[] {
  return Object.entries(files).map(([name, content]) => ({ path: join(folder, name), content }));
}

export const command = defineCommand({
  name: "jc init",
  summary: messages.later("summary-init"),
  usage: "[options] [DIR]",
  example: "jc init purse --package com.example.purse",
  options: {
    package: option.value("NAME", messages.later("help-package"), parsePackageName),
    aid: option.value("AID", messages.later("help-aid"), Aid.parse),
    sample: option.text("NAME", messages.later("help-sample")),
    list: option.flag(messages.later("help-list")),
  },
  run({ package: name, aid, sample, list }, [named, ...extra]): ExitStatus {
    expectArguments(extra);
    if (list) {
      print(sampleNames(samplesFolder()).join("\n"));
      return 0;
    }
    if (sample !== undefined && (name ?? aid)) throw new UsageError(messages.error("sample-conflict", {}));
    const folder = userPath(named?.text ?? ".");
    const own = placed(
      folder,
      sample === undefined
        ? starterFiles(name ?? "demo.purse", aid ?? Aid.parse("F000000001"))
        : sampleFiles(samplesFolder(), sample),
    );
    refuseExisting(own, "remedy-init");
    const files = [...own, ...placed(folder, HOUSEKEEPING_FILES).filter(({ path }) => !existsSync(path))];
    writeFiles(files);
    for (const { path } of files) print(messages.text("wrote", { path }));
    const commands = [...(folder === "." ? [] : [`cd ${quoted(folder)}`]), "jc build", "jc test --coverage --tear"];
    // The PowerShell that comes with Windows has no `&&`.
    const separator = process.platform === "win32" ? "\n      " : " && ";
    print(messages.text("next-steps", { commands: commands.join(separator) }));
    return 0;
  },
});
