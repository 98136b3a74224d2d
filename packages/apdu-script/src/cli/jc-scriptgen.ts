import {
  defineCommand,
  type ExitStatus,
  expectArguments,
  option,
  print,
  readBytes,
  readText,
  tuneForOnePass,
  userPath,
  writeFiles,
} from "@jckit/cli";
import { type CapArchive, decodeCap, readCapArchive } from "@jckit/formats";
import { inFile } from "@jckit/model";
import { generateScript, scriptBlocks } from "../generator.ts";
import { scriptgenMessages as messages } from "./messages.ts";
import { refuseToOverwrite } from "./output-guard.ts";

function readPackage(file: string, wanted: string | undefined): CapArchive {
  const path = wanted?.replace(/[.\\]/g, "/");
  const bytes = readBytes(file);
  tuneForOnePass(bytes.length);
  const archive = readCapArchive(bytes, path);
  if (wanted !== undefined && archive.path !== path) {
    throw messages.failure("other-package", { wanted, actual: archive.path.replaceAll("/", ".") });
  }
  // A damaged component would otherwise come to light only as a status word.
  decodeCap(archive.components);
  return archive;
}

export const command = defineCommand({
  name: "jc-scriptgen",
  summary: messages.later("summary"),
  usage: "[options] FILE.cap",
  example: "jc-scriptgen -o wallet.scr wallet.cap",
  options: {
    o: option.path("FILE", messages.later("help-o")),
    nobeginend: option.flag(messages.later("help-nobeginend")),
    package: option.text("NAME", messages.later("help-package")),
    hashfile: option.path("FILE", messages.later("help-hashfile")),
  },
  async run(options, positionals): Promise<ExitStatus> {
    const file = userPath(expectArguments(positionals, "FILE.cap")[0].text);
    refuseToOverwrite(options.o, [file, options.hashfile]);
    const archive = inFile(file, () => readPackage(file, options.package));
    if (options.hashfile !== undefined) {
      const { checkDigests } = await import("../hash-file.ts");
      checkDigests(archive.components, readText(options.hashfile).text, options.hashfile);
    }
    const settings = { beginEnd: !options.nobeginend };
    if (options.o === undefined) for (const block of scriptBlocks(archive, settings)) print(block);
    else writeFiles([{ path: options.o, content: generateScript(archive, settings) }]);
    return 0;
  },
});
