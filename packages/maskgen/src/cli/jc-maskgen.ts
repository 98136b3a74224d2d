import {
  defineCommand,
  type ExitStatus,
  isSameFile,
  type OptionValues,
  option,
  print,
  printDiagnostics,
  printWarning,
  readCheckedText,
  splitArguments,
  UsageError,
  userPath,
  type Word,
  writeFiles,
} from "@jckit/cli";
import { parseJca } from "@jckit/formats/jca";
import { inFile } from "@jckit/model";
import {
  generateC,
  generateSimulatorMask,
  generateSizes,
  type LinkedMask,
  linkMask,
  parseNativeLabels,
} from "../index.ts";
import { messages } from "../messages.ts";

const GENERATORS = ["cref", "size", "sim"] as const;
const UNSUPPORTED_GENERATORS: readonly string[] = ["jref", "a51"];
type Generator = (typeof GENERATORS)[number];

const OPTIONS = {
  o: option.path("FILE", messages.later("help-o")),
  c: option.path("FILE", messages.later("help-c")),
  bits: option.choice(["16", "32"], messages.later("help-bits")),
  debuginfo: option.flag(messages.later("help-debuginfo")),
};

function chooseGenerator(word: Word | undefined): Generator {
  if (word === undefined) throw new UsageError(messages.error("no-generator", {}));
  const name = word.text.toLowerCase();
  const generator = GENERATORS.find((each) => each === name);
  if (generator) return generator;
  const id = UNSUPPORTED_GENERATORS.includes(name) ? "unsupported-generator" : "unknown-generator";
  throw new UsageError(messages.error(id, { name: word.text }));
}

function listFile({ text }: Word): string | undefined {
  return text.startsWith("@") ? userPath(text.slice(1)) : undefined;
}

/** `@FILE` stands for the names in that file. */
function jcaFiles(word: Word): string[] {
  const list = listFile(word);
  const words = list === undefined ? [word] : splitArguments(readCheckedText(list, "arguments", printWarning), list);
  return words.map(({ text }) => userPath(text));
}

function generate(generator: Generator, mask: LinkedMask, options: OptionValues<typeof OPTIONS>): string | Uint8Array {
  const bits = options.bits === "16" ? 16 : 32;
  if (generator === "sim") return generateSimulatorMask(mask);
  if (generator === "size") return `${generateSizes(mask, bits)}\n`;
  const labels =
    options.c === undefined
      ? new Map()
      : parseNativeLabels(readCheckedText(options.c, "properties", printWarning), options.c);
  const { text, warnings } = generateC(mask, bits, labels);
  printDiagnostics(warnings);
  return text;
}

export const command = defineCommand({
  name: "jc-maskgen",
  summary: messages.later("summary"),
  usage: "[options] cref|size|sim JCA-FILE|@LIST...",
  example: "jc-maskgen -o mask.c -c natives.cfg cref library.jca applet.jca",
  options: OPTIONS,
  run(options, [first, ...words]): ExitStatus {
    const generator = chooseGenerator(first);
    if (options.debuginfo) throw new UsageError(messages.error("debuginfo", {}));
    const files = words.flatMap(jcaFiles);
    if (files.length === 0) throw new UsageError(messages.error("no-files", {}));
    const path = options.o ?? "a.out";
    const inputs = [...files, ...words.map(listFile), options.c];
    if (inputs.some((input) => input !== undefined && isSameFile(input, path)))
      throw messages.failure("output-is-input", {}, { file: path });

    const mask = linkMask(
      files.map((file) => {
        const text = readCheckedText(file, "scriptOrJca", printWarning);
        return { file, assembly: inFile(file, () => parseJca(text, file)).assembly };
      }),
    );
    const content = generate(generator, mask, options);
    if (generator === "size" && options.o === undefined) print(String(content).trimEnd());
    else writeFiles([{ path, content }]);
    return 0;
  },
});
