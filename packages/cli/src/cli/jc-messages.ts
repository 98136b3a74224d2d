import { existsSync } from "node:fs";
import { join } from "node:path";
import { hasErrors } from "@jckit/model";
import {
  defineCommand,
  type ExitStatus,
  expectArguments,
  option,
  print,
  printDiagnostics,
  readText,
  UsageError,
  userPath,
  writeFiles,
} from "../index.ts";
import { checkTranslations } from "../translations/check.ts";
import { messages } from "../translations/messages.ts";
import { parseProperties } from "../translations/properties.ts";
import { TEMPLATE_FILE } from "../translations/template.ts";

function check(files: readonly string[], template: string): ExitStatus {
  const englishTexts = new Map(parseProperties(template).map(({ key, value }) => [key, value]));
  let status: ExitStatus = 0;
  for (const file of files) {
    const { diagnostics, translated } = checkTranslations(readText(file), file, englishTexts);
    printDiagnostics(diagnostics);
    print(messages.text("progress", { file, translated, total: englishTexts.size }));
    if (hasErrors(diagnostics)) status = 1;
  }
  return status;
}

function writeTemplate(path: string | undefined, template: string): ExitStatus {
  if (path === undefined) print(template.trimEnd());
  // It may hold days of translating.
  else if (existsSync(path)) throw messages.failure("would-overwrite", {}, { file: path });
  else writeFiles([{ path, content: template }]);
  return 0;
}

export const command = defineCommand({
  name: "jc-messages",
  summary: messages.later("summary"),
  usage: "[-o FILE] | -check FILE...",
  example: "jc-messages -o translations/MessagesBundle_fr.properties",
  options: {
    o: option.path("FILE", messages.later("help-output")),
    check: option.flag(messages.later("help-check")),
  },
  run(options, positionals): ExitStatus {
    if (options.check && options.o !== undefined) throw new UsageError(messages.error("check-with-output", {}));
    const template = readText(join(__dirname, TEMPLATE_FILE)).text;
    if (!options.check) {
      expectArguments(positionals);
      return writeTemplate(options.o, template);
    }
    expectArguments(positionals.slice(0, 1), "FILE");
    const files = positionals.map(({ text }) => userPath(text));
    return check(files, template);
  },
});
