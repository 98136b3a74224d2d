import type { ExportFinder } from "@jckit/api";
import {
  defineCommand,
  type ExitStatus,
  option,
  printDiagnostics,
  tuneForOnePass,
  UsageError,
  userPath,
  type Word,
  writeFiles,
} from "@jckit/cli";
import { DEFAULT_TARGET, parseTarget } from "@jckit/model";
import { type NamedBytes, refusal } from "../checks.ts";
import { type CapOptions, type CapVerdict, verifyCap } from "../verify-cap.ts";
import { DIGESTS, describeCap, digestLines } from "./cap-report.ts";
import { messages } from "./messages.ts";
import { commonOptions, readNamed, report, verdictLine } from "./report.ts";

const NAME = "jc-verifycap";

function namesExportFile({ text }: Word): boolean {
  return /\.exp$/i.test(text);
}

/** The verifier chooses the built-in files itself, for each CAP file, so this finder's target plays no part. */
async function openPath(exportPath: readonly string[], nowarn: boolean): Promise<ExportFinder | undefined> {
  if (exportPath.length === 0) return undefined;
  const { openExportFinder } = await import("@jckit/api/export-path");
  const { finder, warnings } = await openExportFinder({ target: DEFAULT_TARGET, exportPath: [...exportPath] });
  if (!nowarn) printDiagnostics(warnings);
  return finder;
}

export const command = defineCommand({
  name: NAME,
  summary: messages.later("summary-cap"),
  usage: "[options] [EXPORT-FILE...] CAP-FILE...",
  example: "jc-verifycap -target 3.0.4 library.exp wallet.cap",
  options: {
    package: option.text("NAME", messages.later("help-package")),
    target: option.value("VERSION", messages.later("help-target"), parseTarget),
    exportpath: option.paths("PATHS", messages.later("help-exportpath")),
    digest: {
      ...option.choice(DIGESTS, `${messages.later("help-digest")}: ${DIGESTS.join(", ")}`),
      placeholder: "ALG",
    },
    outfile: option.path("FILE", messages.later("help-outfile")),
    ...commonOptions(),
  },
  async run(options, positionals): Promise<ExitStatus> {
    const caps = positionals.filter((word) => !namesExportFile(word));
    if (caps.length === 0) throw new UsageError(messages.error("no-file", { kind: "CAP" }));
    const exportWords = positionals.filter(namesExportFile);
    const finder = await openPath(options.exportpath, options.nowarn);
    let exportFiles: NamedBytes[] | undefined;
    const judge = (word: Word): CapVerdict => {
      try {
        exportFiles ??= exportWords.map(readNamed);
        const context: CapOptions = { target: options.target, packageName: options.package, exportFiles, finder };
        const cap = readNamed(word);
        tuneForOnePass(cap.bytes.length * caps.length);
        return verifyCap(cap, context);
      } catch (error) {
        return refusal(error, word.text);
      }
    };
    const verdicts = caps.map((word) => ({ file: userPath(word.text), ...judge(word) }));

    const algorithm = options.digest ?? DIGESTS[0];
    if (options.outfile !== undefined && verdicts.every(({ ok }) => ok)) {
      const lines = verdicts.flatMap(({ summary }) => (summary ? digestLines(summary, algorithm) : []));
      writeFiles([{ path: options.outfile, content: `${lines.join("\n")}\n` }]);
    }
    const outcomes = verdicts.map(({ file, summary, ...verdict }) => {
      const details = summary && describeCap(summary, options.verbose ? algorithm : options.digest, options.verbose);
      return {
        ...verdict,
        lines: [verdictLine(file, verdict), ...(details?.lines ?? [])],
        facts: { file, ...details?.facts },
      };
    });
    return report(NAME, outcomes, options);
  },
});
