import { defineCommand, type ExitStatus, UsageError, userPath, type Word } from "@jckit/cli";
import { dottedName, formatVersion } from "@jckit/model";
import { refusal } from "../checks.ts";
import { readCheckedExportFile } from "../export-file/verify-export-file.ts";
import { messages } from "./messages.ts";
import { commonOptions, type Outcome, readNamed, report, verdictLine } from "./report.ts";

const NAME = "jc-verifyexp";

function judge(word: Word, verbose: boolean): Outcome {
  const file = userPath(word.text);
  try {
    const { package: described, classes, format: layout } = readCheckedExportFile(readNamed(word).bytes);
    const own = { name: dottedName(described.name), aid: described.aid, version: formatVersion(described.version) };
    const format = formatVersion(layout);
    const verdict = { ok: true, diagnostics: [] };
    const details = verbose ? [messages.text("line-exported", { ...own, count: classes.length, format })] : [];
    return { ...verdict, lines: [verdictLine(file, verdict), ...details], facts: { file, package: own, format } };
  } catch (error) {
    const verdict = refusal(error, file);
    return { ...verdict, lines: [verdictLine(file, verdict)], facts: { file } };
  }
}

export const command = defineCommand({
  name: NAME,
  summary: messages.later("summary-exp"),
  usage: "[options] EXPORT-FILE...",
  example: "jc-verifyexp out/demo/javacard/demo.exp",
  options: commonOptions(),
  run(options, positionals): Promise<ExitStatus> {
    if (positionals.length === 0) throw new UsageError(messages.error("no-file", { kind: "export" }));
    return report(
      NAME,
      positionals.map((word) => judge(word, options.verbose)),
      options,
    );
  },
});
