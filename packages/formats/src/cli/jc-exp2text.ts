import { existsSync } from "node:fs";
import { join } from "node:path";
import {
  defineCommand,
  type ExitStatus,
  expectArguments,
  option,
  pathInside,
  print,
  readBytes,
  userPath,
  writeFiles,
} from "@jckit/cli";
import { inFile, printable } from "@jckit/model";
import { exportFilePath } from "../exp/export-file.ts";
import { readExportFile } from "../exp/read-export.ts";
import { listExportFile } from "./export-listing.ts";
import { messages } from "./messages.ts";

export const command = defineCommand({
  name: "jc-exp2text",
  summary: messages.later("exp2text-summary"),
  usage: "[options] PACKAGE | FILE.exp",
  example: "jc-exp2text -classdir exports -d text com.example.wallet",
  options: {
    classdir: option.path("DIR", messages.later("help-classdir")),
    d: option.path("DIR", messages.later("help-d")),
  },
  run({ classdir = ".", d }, positionals): ExitStatus {
    const [{ text: argument }] = expectArguments(positionals, "PACKAGE");
    const packageName = argument.replace(/[.\\]/g, "/");
    const packageFile = join(classdir, exportFilePath(packageName));
    // A package may be called demo.exp too.
    const isFile = /\.exp$/i.test(argument) && !existsSync(packageFile);
    const input = isFile ? userPath(argument) : packageFile;
    const file = inFile(input, () => readExportFile(readBytes(input)));
    const text = listExportFile(file);
    if (isFile && d === undefined) {
      print(text.trimEnd());
      return 0;
    }
    const name = exportFilePath(isFile ? file.package.name : packageName).replace(/\.exp$/, "_exp.tex");
    writeFiles([{ path: inFile(input, () => pathInside(d ?? classdir, name)), content: printable(text) }]);
    return 0;
  },
});
