import { existsSync } from "node:fs";
import {
  checkEncoding,
  decodeText,
  defineCommand,
  type ExitStatus,
  isTerminal,
  LogFile,
  print,
  printDiagnostics,
  readBytes,
  UsageError,
  userPath,
  writeFiles,
} from "@jckit/cli";
import { applyReplacements, type Replacement } from "../macros.ts";
import { ScriptParser } from "../parser.ts";
import { checkPower, type RunOptions, runScript, ScriptRunner } from "../runner.ts";
import type { Step } from "../steps.ts";
import { type ApdutoolOptions, apdutoolOptions, checkCombination } from "./apdutool-options.ts";
import { withCard } from "./choose-card.ts";
import { messages } from "./messages.ts";
import { refuseToOverwrite } from "./output-guard.ts";
import { Progress } from "./progress.ts";

const STANDARD_INPUT = 0;

/** Parses every script, or standard input if there is none, before anything is sent. */
function readSteps(scripts: readonly string[], keepPreprocessed: boolean): Step[] {
  const parser = new ScriptParser();
  const steps = (scripts.length > 0 ? scripts : [STANDARD_INPUT]).flatMap((source) => {
    const file = typeof source === "string" ? source : messages.text("standard-input");
    const { text, encoding } = decodeText(readBytes(source), file);
    const replacements: Replacement[] = [];
    const onReplace = keepPreprocessed
      ? (replacement: Replacement): void => void replacements.push(replacement)
      : undefined;
    try {
      const parsed = parser.parse({ text, file, encodingGuessed: encoding === "windows-1252" }, onReplace);
      printDiagnostics(checkEncoding({ text, encoding }, file, "scriptOrJca"));
      return parsed;
    } finally {
      // It is most wanted when the script has an error.
      if (keepPreprocessed)
        writeFiles([{ path: `${file}.preprocessed`, content: applyReplacements(text, replacements) }]);
    }
  });
  checkPower(steps);
  return steps;
}

function showingProgress(steps: readonly Step[], progress: Progress): RunOptions["around"] {
  const total = steps.filter(({ kind }) => kind === "command").length;
  let sent = 0;
  return (_step, send) => {
    progress.update(++sent, total, (percent) => messages.text("progress-script", { sent, total, percent }));
    return send();
  };
}

/** Runs the steps, or the prompt if there are none. `log` is the file of `-o`. */
function converse(
  options: ApdutoolOptions,
  steps: readonly Step[] | undefined,
  log: LogFile | undefined,
): Promise<ExitStatus> {
  const progress = new Progress();
  const show = (line: string): void => {
    progress.clear();
    print(line);
  };
  const runOptions: RunOptions = {
    write(line) {
      log?.add(line);
      if (!log || !steps) show(line);
    },
    writeAtr: options.noatr ? undefined : show,
    descriptive: options.d,
    verbose: options.verbose,
    check: options.check,
  };
  return withCard(options, progress, async (card) => {
    if (!steps) {
      progress.clear();
      await (await import("./prompt.ts")).runPrompt(new ScriptRunner(card, runOptions));
      return 0;
    }
    const failure = await runScript(steps, card, { ...runOptions, around: showingProgress(steps, progress) });
    if (!failure) return 0;
    progress.clear();
    printDiagnostics([failure.diagnostic]);
    return 1;
  });
}

async function run(options: ApdutoolOptions, scripts: readonly string[]): Promise<ExitStatus> {
  checkCombination(options);
  if (options.k && scripts.length === 0) throw new UsageError(messages.error("k-needs-file", {}));
  refuseToOverwrite(options.o, [...scripts, ...options.load, options.e2pfile, options.card]);
  // Whoever loads a card outside with -gp and names no script wants no prompt.
  const withoutScript = options.gp && !options.sim ? [] : undefined;
  const steps = scripts.length === 0 && isTerminal("stdin") ? withoutScript : readSteps(scripts, options.k);
  const path = options.o;
  if (path === undefined) return converse(options, steps, undefined);

  // A log that cannot be written should be known of before the card has been changed.
  const log = new LogFile(path);
  try {
    return await converse(options, steps, log);
  } finally {
    log.close();
  }
}

export const command = defineCommand({
  name: "jc-apdutool",
  summary: messages.later("summary"),
  usage: "[options] [SCRIPT...]",
  example: "jc-apdutool -sim -load wallet.cap wallet.scr",
  options: apdutoolOptions,
  run(options, positionals) {
    const scripts = positionals.map(({ text }) => userPath(text));
    // In `-reader demo.scr` the word after the option is the script, not the reader's name.
    const word = userPath(options.reader ?? "");
    if (word.toLowerCase().endsWith(".scr") || (scripts.length === 0 && existsSync(word)))
      return run({ ...options, reader: "" }, [word, ...scripts]);
    return run(options, scripts);
  },
});
