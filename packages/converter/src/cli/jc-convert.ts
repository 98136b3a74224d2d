import { openExportFinder } from "@jckit/api/export-path";
import {
  defineCommand,
  type ExitStatus,
  expectArguments,
  parseAid,
  pathInside,
  print,
  printDiagnostics,
  tuneForOnePass,
  type Word,
  writeFiles,
} from "@jckit/cli";
import { DEFAULT_TARGET, type Diagnostic, parseVersion } from "@jckit/model";
import type { ConvertedFile } from "../conversion.ts";
import { convertPackage } from "../convert-package.ts";
import { internalPackageName } from "../declare-package.ts";

import type { Job, Warn } from "./job.ts";
import { messages } from "./messages.ts";
import { OPTIONS, type Options } from "./options.ts";
import { readCapComponents, readClassFiles, readResources } from "./read-inputs.ts";

function packageJob(options: Options, positionals: readonly Word[], warn: Warn): Job {
  const [name, aid, version] = expectArguments(positionals, "PACKAGE", "AID", "VERSION");
  const { classdir = ".", target = DEFAULT_TARGET } = options;
  const input = {
    name: name.text,
    aid: parseAid(aid.text, aid.location, warn),
    version: parseVersion(version.text, version.location),
    applets: options.applet.map((applet) => ({
      aid: parseAid(applet.aid.text, applet.aid.location, warn),
      className: applet.className.text,
    })),
    classFiles: readClassFiles(classdir, name.text),
    exportMap: options.exportmap,
  };
  tuneForOnePass(input.classFiles.reduce((total, { bytes }) => total + bytes.length, 0));
  const settings = {
    target,
    gpVersion: options.gpapi,
    int: options.i,
    debug: options.debug,
    mask: options.mask,
    verify: !options.noverify,
    outputs: options.out,
    exportFormat: options.expformat,
    resources: options.resourcepath.flatMap(readResources),
    capComponents: options.usecapcomponents ? readCapComponents(classdir, internalPackageName(name.text)) : undefined,
  };
  return {
    target,
    exportPath: options.exportpath,
    verbose: options.verbose,
    nowarn: options.nowarn,
    signing: options.sign ? options : undefined,
    convert: (exports) => convertPackage(input, { ...settings, exports }),
    outputRoot: () => options.d ?? classdir,
  };
}

async function contentOf({ kind, bytes }: ConvertedFile, { signing }: Job): Promise<Uint8Array> {
  return kind === "CAP" && signing ? (await import("./sign.ts")).signCap(bytes, signing) : bytes;
}

async function run(options: Options, positionals: readonly Word[]): Promise<ExitStatus> {
  const early: Diagnostic[] = [];
  const warn: Warn = (warning) => void early.push(warning);
  let job: Job;
  try {
    job =
      options.config === undefined
        ? packageJob(options, positionals, warn)
        : (await import("./bundle-job.ts")).bundleJob(options.config, options, positionals, warn);
  } catch (error) {
    // One of them may be the cause.
    if (!options.nowarn) printDiagnostics(early);
    throw error;
  }
  const { finder, warnings } = await openExportFinder({ target: job.target, exportPath: [...job.exportPath] });
  const { ok, files, diagnostics } = await job.convert(finder);

  const isShown = ({ severity }: Diagnostic): boolean =>
    severity === "error" || (severity === "warning" && !job.nowarn);
  printDiagnostics([...early, ...warnings, ...diagnostics].filter(isShown));
  if (!ok) return 1;

  const outputs = await Promise.all(
    files.map(async (file) => ({
      path: pathInside(job.outputRoot(file), file.path),
      content: await contentOf(file, job),
    })),
  );
  writeFiles(outputs);
  if (job.verbose) {
    for (const { severity, text } of diagnostics) if (severity === "note") print(text);
    for (const { path } of outputs) print(messages.text("wrote", { path }));
  }
  return 0;
}

export const command = defineCommand({
  name: "jc-convert",
  summary: messages.later("summary"),
  usage: "[options] PACKAGE AID VERSION",
  example: "jc-convert -classdir classes -d out -applet F00000000101 demo.Purse demo F000000001 1.0",
  options: OPTIONS,
  run,
});
