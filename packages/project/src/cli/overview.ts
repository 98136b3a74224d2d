// What `jc` says of itself. Commander lays out the help and guesses at a misspelt subcommand.
import { type Command, HELP_LAYOUT } from "@jckit/cli";
import type { Diagnostic } from "@jckit/model";
import { Command as Commander, CommanderError } from "commander";
import { messages } from "./messages.ts";
import { SUBCOMMANDS } from "./subcommands.ts";
import { toolNames } from "./tools.ts";

export async function helpText({ name, summary, usage, example }: Command): Promise<string> {
  const commander = new Commander(name).description(String(summary)).usage(usage).helpOption(false).helpCommand(false);
  for (const [subcommand, load] of Object.entries(SUBCOMMANDS))
    commander.command(subcommand).description(String((await load()).command.summary));
  const commands = commander.configureHelp(HELP_LAYOUT).helpInformation();
  return `${commands}\n${messages.text("overview", { tools: toolNames().join(", "), example })}`;
}

export function unknownSubcommand(name: string): Diagnostic {
  const commander = new Commander("jc").exitOverride().configureOutput({ writeErr: () => {} });
  for (const known of [...Object.keys(SUBCOMMANDS), ...toolNames()]) commander.command(known);
  const unknown = messages.error("unknown-command", { name });
  try {
    commander.parse(["--", name], { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    const similar = /Did you mean (?:one of )?([\w-]+)/.exec(error.message)?.[1];
    if (similar) return { ...unknown, notes: [messages.text("did-you-mean", { name: similar }), ...unknown.notes] };
  }
  return unknown;
}
