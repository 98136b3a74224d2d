import { defineCommand, type ExitStatus, expectArguments, userPath, type Word } from "@jckit/cli";
import { refusal, type Verdict } from "../checks.ts";
import { verifyRevision } from "../export-file/verify-revision.ts";
import { messages } from "./messages.ts";
import { commonOptions, readNamed, report } from "./report.ts";

const NAME = "jc-verifyrev";

function judge(first: Word, second: Word): Verdict {
  try {
    return verifyRevision(readNamed(first), readNamed(second));
  } catch (error) {
    return refusal(error, second.text);
  }
}

export const command = defineCommand({
  name: NAME,
  summary: messages.later("summary-rev"),
  usage: "[options] OLD-EXPORT-FILE NEW-EXPORT-FILE",
  example: "jc-verifyrev v1.0/demo.exp v1.1/demo.exp",
  options: commonOptions(),
  run(options, positionals): Promise<ExitStatus> {
    const [first, second] = expectArguments(positionals, "OLD-EXPORT-FILE", "NEW-EXPORT-FILE");
    const files = { first: userPath(first.text), second: userPath(second.text) };
    const verdict = judge(first, second);
    return report(
      NAME,
      [{ ...verdict, lines: [messages.text(verdict.ok ? "compatible" : "incompatible", files)], facts: files }],
      options,
    );
  },
});
