// Commander lays out the help and guesses at misspelt options. It cannot parse the kit's syntax (`-classdir`,
// `-applet AID CLASS`), so it is loaded only here, off the path of a normal run.
import { Command as Commander, CommanderError, Option as CommanderOption } from "commander";
import type { CommandHelp } from "./command.ts";
import { HELP_LAYOUT } from "./help-layout.ts";
import { messages } from "./messages.ts";
import { dashesOf, type OptionTable } from "./options.ts";

function commanderFor(name: string, table: OptionTable): Commander {
  const dashed = (spelling: string): string => (spelling.length > 1 ? dashesOf(name) : "-") + spelling;
  const commander = new Commander(name)
    .helpOption(false)
    .exitOverride()
    .configureOutput({ writeErr: () => {} });
  for (const [optionName, { help, placeholder, aliases = [] }] of Object.entries(table)) {
    const option = new CommanderOption(`--${optionName}`, String(help));
    option.flags = `${[optionName, ...aliases].map(dashed).join(", ")} ${placeholder}`.trim();
    commander.addOption(option);
  }
  return commander;
}

export function helpText({ name, summary, usage, example }: CommandHelp, table: OptionTable): string {
  const options = commanderFor(name, table)
    .description(String(summary))
    .usage(usage)
    .configureHelp(HELP_LAYOUT)
    .helpInformation();
  return `${options}\n${messages.text("example")}\n  ${example}`;
}

export function similarOption(command: string, typed: string, table: OptionTable): string | undefined {
  const bare = typed.replace(/^\W+/, "");
  const [completed, ...others] = Object.keys(table).filter((name) => name.startsWith(bare));
  if (completed !== undefined && others.length === 0) return dashesOf(command) + completed;
  try {
    commanderFor("", table).parse([`--${bare}`], { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    const name = /Did you mean (?:one of )?--([\w-]+)/.exec(error.message)?.[1];
    return name && dashesOf(command) + name;
  }
  return undefined;
}
