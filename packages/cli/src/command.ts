import { type Diagnostic, JCKIT_VERSION, JckitError, type Printable } from "@jckit/model";
import type { Word } from "./argument-file.ts";
import { errorCode, fileFailure } from "./files.ts";
import { messages } from "./messages.ts";
import { alias, dashesOf, flag, type OptionTable, type OptionValues, UsageError } from "./options.ts";
import { parseArguments, UnknownOption } from "./parse-arguments.ts";
import { isTerminal, OutputClosed, print, printDiagnostics, printError, printWarning } from "./terminal.ts";
import { expandWildcards } from "./wildcards.ts";

/** Done, bad input, wrong usage. */
export type ExitStatus = 0 | 1 | 2;

export interface CommandHelp {
  readonly name: string;
  readonly summary: Printable;
  /** What follows the name: `[options] FILE`. */
  readonly usage: string;
  readonly example: string;
}

export interface CommandDefinition<Table extends OptionTable> extends CommandHelp {
  /** `-help`, `-version` and `-nobanner` are added. */
  readonly options: Table;
  /** Throws a `JckitError` for bad input and a `UsageError` for wrong usage. */
  run(options: OptionValues<Table & StandardOptions>, positionals: readonly Word[]): ExitStatus | Promise<ExitStatus>;
}

export interface Command extends CommandHelp {
  /** Runs with these arguments and reports every failure itself. */
  main(argv: readonly string[]): Promise<ExitStatus>;
}

type StandardOptions = Readonly<Record<"nobanner" | "version" | "help", ReturnType<typeof flag>>>;

function standardOptions(): StandardOptions {
  return {
    nobanner: flag(messages.later("help-nobanner")),
    version: alias(flag(messages.later("help-version")), "V"),
    help: alias(flag(messages.later("help-help")), "?"),
  };
}

async function unknownOption(command: string, { text, location }: Word, table: OptionTable): Promise<UsageError> {
  const option = (await import("./help.ts")).similarOption(command, text, table);
  const notes = option === undefined ? [] : [messages.text("did-you-mean", { option })];
  return new UsageError({ ...messages.error("unknown-option", { option: text, command }, location), notes });
}

/** Prints a failure of any kind without a stack trace, and gives the exit status for it. */
export function reportFailure(command: string, error: unknown): ExitStatus {
  if (error instanceof OutputClosed) return 1;
  if (error instanceof UsageError) {
    const withHelp = (diagnostic: Diagnostic): Diagnostic => ({
      ...diagnostic,
      notes: [...diagnostic.notes, messages.text("see-help", { command, dashes: dashesOf(command) })],
    });
    printDiagnostics(error.diagnostics.map(withHelp));
    return 2;
  }
  if (error instanceof JckitError) {
    printDiagnostics(error.diagnostics);
    return 1;
  }
  // Any look at a user's path can fail: for a loop of links, say, or a name that is too long.
  if (errorCode(error) !== undefined && error instanceof Error && "path" in error)
    return reportFailure(command, fileFailure("cannot-read", String(error.path), error));
  printDiagnostics([messages.error("internal-error", { cause: String(error) })]);
  if (process.env.JCKIT_TRACE && error instanceof Error) printError(error.stack ?? "");
  return 1;
}

export function defineCommand<const Table extends OptionTable>(definition: CommandDefinition<Table>): Command {
  const { name, summary, usage, example } = definition;
  const execute = async (argv: readonly string[]): Promise<ExitStatus> => {
    const table = { ...definition.options, ...standardOptions() };
    try {
      const { options, positionals } = parseArguments(table, argv, printWarning);
      const banner = `${name} (jckit) ${JCKIT_VERSION}`;
      if (options.help || options.version) {
        print(options.help ? (await import("./help.ts")).helpText(definition, table) : banner);
        return 0;
      }
      if (!options.nobanner && isTerminal("stderr")) printError(banner);
      const words = process.platform === "win32" ? positionals.flatMap(expandWildcards) : positionals;
      return await definition.run(options, words);
    } catch (error) {
      throw error instanceof UnknownOption ? await unknownOption(name, error.word, table) : error;
    }
  };
  return { name, summary, usage, example, main: (argv) => execute(argv).catch((error) => reportFailure(name, error)) };
}

/** The whole life of a command's process. */
export async function runProcess(command: Command): Promise<void> {
  process.on("uncaughtException", (error) => process.exit(reportFailure(command.name, error)));
  // Should the event loop run dry before the command has finished, that must not look like success.
  process.exitCode = 1;
  process.exitCode = await command.main(process.argv.slice(2));
  // Once nothing is pending, spare Node the taking apart of its heap.
  process.on("beforeExit", () => process.exit());
}
