// What the three commands share: their common options, reading a file, and the report.
import {
  type ExitStatus,
  type Option,
  type OptionValues,
  option,
  print,
  printDiagnostics,
  readBytes,
  userPath,
  type Word,
} from "@jckit/cli";
import type { NamedBytes, Verdict } from "../checks.ts";
import { messages } from "./messages.ts";

/** Raised only when a key of the JSON report changes its meaning or goes. */
const REPORT_VERSION = 1;

export type CommonOptions = Readonly<{
  nowarn: Option<boolean>;
  verbose: Option<boolean>;
  format: Option<"text" | "json" | "sarif" | undefined>;
  C: Option<undefined>;
}>;

export function commonOptions(): CommonOptions {
  return {
    nowarn: option.flag(messages.later("help-nowarn")),
    verbose: option.alias(option.flag(messages.later("help-verbose")), "v"),
    format: option.choice(["text", "json", "sarif"], messages.later("help-format")),
    C: option.alias(option.argumentFile(messages.later("help-options-file")), "commandoptionsfile"),
  };
}

export interface Outcome extends Verdict {
  /** The verdict, and whatever follows it, in the text report. */
  readonly lines: readonly string[];
  /** What the JSON report says besides `ok` and `diagnostics`. */
  readonly facts: object;
}

export function readNamed({ text }: Word): NamedBytes {
  const name = userPath(text);
  return { name, bytes: readBytes(name) };
}

export function verdictLine(file: string, { ok }: Verdict): string {
  return messages.text(ok ? "accepted" : "refused", { file });
}

function printJson(document: object): void {
  print(JSON.stringify(document, undefined, 2));
}

export async function report(
  tool: string,
  found: readonly Outcome[],
  { format, nowarn }: OptionValues<CommonOptions>,
): Promise<ExitStatus> {
  const outcomes = found.map((outcome) => ({
    ...outcome,
    diagnostics: outcome.diagnostics.filter(({ severity }) => !nowarn || severity !== "warning"),
  }));
  const ok = outcomes.every((outcome) => outcome.ok);
  if (format === "json") {
    const results = outcomes.map((outcome) => ({ ...outcome.facts, ok: outcome.ok, diagnostics: outcome.diagnostics }));
    printJson({ version: REPORT_VERSION, tool, ok, results });
  } else if (format === "sarif") {
    printJson(
      (await import("./sarif.ts")).sarifLog(
        tool,
        outcomes.flatMap(({ diagnostics }) => diagnostics),
      ),
    );
  } else {
    for (const { diagnostics, lines } of outcomes) {
      printDiagnostics(diagnostics);
      print(lines.join("\n"));
    }
  }
  return ok ? 0 : 1;
}
