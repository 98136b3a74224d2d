import {
  defineCommand,
  type ExitStatus,
  expectArguments,
  isSameFile,
  option,
  printDiagnostics,
  printWarning,
  readCheckedText,
  userPath,
  writeFiles,
} from "@jckit/cli";
import { inFile } from "@jckit/model";
import { writeCapArchive } from "../archive/cap-archive.ts";
import { assemble, capManifest } from "../assembly/index.ts";
import { encodeCap } from "../cap/cap-codec.ts";
import { type JcaFile, parseJca } from "../jca/index.ts";
import { messages } from "./messages.ts";

export interface CapgenJob extends JcaFile {
  /** Where the CAP file goes unless -o says otherwise. */
  readonly output: string;
}

async function readJob(input: string, isConfiguration: boolean): Promise<CapgenJob> {
  if (!isConfiguration)
    return { ...parseJca(readCheckedText(input, "scriptOrJca", printWarning), input), output: "a.jar" };
  const { readConfiguration } = await import("./capgen-configuration.ts");
  return readConfiguration(input, printWarning);
}

export const command = defineCommand({
  name: "jc-capgen",
  summary: messages.later("capgen-summary"),
  usage: "[options] FILE",
  example: "jc-capgen -o wallet.cap wallet.jca",
  options: {
    o: option.path("FILE", messages.later("help-o")),
    config: option.flag(messages.later("help-config")),
  },
  async run({ o, config }, positionals): Promise<ExitStatus> {
    const input = userPath(expectArguments(positionals, "FILE")[0].text);
    const { assembly, options, output } = await inFile(input, () => readJob(input, config));
    const path = o ?? output;
    if (isSameFile(path, input)) throw messages.failure("output-is-input", {}, { file: input });
    const cap = inFile(input, () => assemble(assembly, options));
    const untyped = assembly.constantPool.filter(
      (entry) => entry.kind !== "class" && entry.descriptor === "" && entry.name === "",
    );
    printDiagnostics(untyped.map(({ at }) => messages.warning("untyped-entry", {}, at)));
    const archive = {
      path: assembly.name,
      components: encodeCap(cap),
      custom: [],
      manifest: capManifest(assembly, cap),
      others: [],
    };
    writeFiles([{ path, content: await inFile(input, () => writeCapArchive(archive)) }]);
    return 0;
  },
});
