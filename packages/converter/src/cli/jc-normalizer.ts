import { existsSync, realpathSync } from "node:fs";
import { openExportFinder } from "@jckit/api/export-path";
import {
  type Command,
  defineCommand,
  type ExitStatus,
  expectArguments,
  type OptionValues,
  type OutputFile,
  option,
  pathInside,
  print,
  printDiagnostics,
  readBytes,
  UsageError,
  writeFiles,
} from "@jckit/cli";
import { type ArchiveFile, COMPONENT_NAMES, componentFileName } from "@jckit/formats";
import { DEFAULT_TARGET, parseTarget } from "@jckit/model";
import { converterArguments } from "../normalizer/converter-arguments.ts";
import { messages } from "../normalizer/messages.ts";
import { type Normalization, normalizeCap } from "../normalizer/normalize.ts";

const OPTIONS = {
  i: option.alias(option.path("FILE", messages.later("help-in")), "in"),
  p: option.alias(option.paths("PATHS", messages.later("help-exportpath")), "exportpath"),
  f: option.alias(option.paths("FILES", messages.later("help-exportfile")), "exportfile"),
  o: option.alias(option.path("DIR", messages.later("help-out")), "out"),
  k: option.alias(option.path("DIR", messages.later("help-keepall")), "keepall"),
  target: option.value("VERSION", messages.later("help-target"), parseTarget),
};

function readNamed(name: string): ArchiveFile {
  return { name, bytes: readBytes(name) };
}

function keptFiles(result: Normalization, folder: string): OutputFile[] {
  const { archive, package: rebuilt } = result;
  const standard = COMPONENT_NAMES.flatMap((name) => {
    const bytes = archive.components[name];
    return bytes ? [{ name: componentFileName(name, false), bytes }] : [];
  });
  const components = [...standard, ...archive.custom].map(({ name, bytes }) => ({
    name: `${rebuilt.name}/javacard/${name}`,
    bytes,
  }));
  return [
    ...[...rebuilt.classFiles, ...components].map(({ name, bytes }) => ({
      path: pathInside(folder, name),
      content: bytes,
    })),
    { path: pathInside(folder, "convert.opt"), content: converterArguments(result) },
  ];
}

async function normalize(options: OptionValues<typeof OPTIONS>): Promise<ExitStatus> {
  const { i: input, p: exportPath, f: exportFiles, o: outputFolder = ".", k: keepFolder, target } = options;
  if (input === undefined) throw new UsageError(messages.error("no-input", {}));
  const cap = readNamed(input);
  // The verifier chooses the built-in export files itself, so this finder's target plays no part.
  const { finder, warnings } = await openExportFinder({ target: DEFAULT_TARGET, exportPath: [...exportPath] });
  printDiagnostics(warnings);
  const result = await normalizeCap(cap, { target, finder, exportFiles: exportFiles.map(readNamed) });
  printDiagnostics(result.warnings);

  const path = pathInside(outputFolder, result.module.name);
  const files = [
    { path, content: result.module.bytes },
    ...(keepFolder === undefined ? [] : keptFiles(result, keepFolder)),
  ];
  const inputPath = realpathSync.native(input);
  if (files.some((file) => existsSync(file.path) && realpathSync.native(file.path) === inputPath))
    throw messages.failure("overwrites-input", {}, { file: input });
  writeFiles(files);
  print(messages.text("wrote", { path }));
  return 0;
}

export const command: Command = defineCommand({
  name: "jc-normalizer",
  summary: messages.later("summary"),
  usage: "normalize -i FILE [options] | help | copyright",
  example: "jc-normalizer normalize -i wallet.cap -f wallet.exp -o module -k classes",
  options: OPTIONS,
  run(options, positionals): ExitStatus | Promise<ExitStatus> {
    const [subcommand, ...rest] = positionals;
    if (subcommand === undefined) throw new UsageError(messages.error("no-subcommand", {}));
    const { text, location } = subcommand;
    if (text === "help") return command.main(["-help"]);
    if (text !== "normalize" && text !== "copyright")
      throw new UsageError(messages.error("unknown-subcommand", { text }, location));
    expectArguments(rest);
    if (text === "normalize") return normalize(options);
    print(messages.text("copyright"));
    return 0;
  },
});
