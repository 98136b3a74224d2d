import {
  defineCommand,
  type ExitStatus,
  expectArguments,
  option,
  print,
  printDiagnostics,
  readBytes,
  userPath,
} from "@jckit/cli";
import { diagnosticsOf } from "@jckit/model";
import { messages } from "../messages.ts";
import { printClassFile } from "../print-class-file.ts";
import { readClassFile } from "../read/read-class-file.ts";

export const command = defineCommand({
  name: "jc-classdump",
  summary: messages.later("help-summary"),
  usage: "[options] FILE.class...",
  example: "jc-classdump classes/demo/Purse.class",
  options: { nocode: option.flag(messages.later("help-nocode")) },
  run(options, files): ExitStatus {
    expectArguments(files.slice(0, 1), "FILE.class");
    let status: ExitStatus = 0;
    let separator = "";
    for (const { text } of files) {
      try {
        const path = userPath(text);
        print(separator + printClassFile(readClassFile(readBytes(path), path), !options.nocode));
        separator = "\n";
      } catch (error) {
        printDiagnostics(diagnosticsOf(error));
        status = 1;
      }
    }
    return status;
  },
});
