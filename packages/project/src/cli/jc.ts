import { type Command, type ExitStatus, print, printDiagnostics, printError } from "@jckit/cli";
import { JCKIT_VERSION } from "@jckit/model";
import { messages } from "./messages.ts";
import { SUBCOMMANDS } from "./subcommands.ts";
import { becomeTool, toolNames } from "./tools.ts";

const HELP = /^(help|--?help|-h|-\?)$/;
const VERSION = /^(version|--?version|-V)$/;

async function main([name, ...args]: readonly string[]): Promise<ExitStatus> {
  if (name !== undefined) {
    if (Object.hasOwn(SUBCOMMANDS, name)) return (await SUBCOMMANDS[name]?.())?.command.main(args) ?? 1;
    if (toolNames().includes(name)) return becomeTool(name, args);
    if (HELP.test(name) && args[0] !== undefined) return main([args[0], "--help"]);
    if (VERSION.test(name)) {
      print(`jc (jckit) ${JCKIT_VERSION}`);
      return 0;
    }
  }
  const { helpText, unknownSubcommand } = await import("./overview.ts");
  if (name === undefined) printError(await helpText(command));
  else if (HELP.test(name)) print(await helpText(command));
  else printDiagnostics([unknownSubcommand(name)]);
  return name !== undefined && HELP.test(name) ? 0 : 2;
}

export const command: Command = {
  name: "jc",
  summary: messages.later("summary"),
  usage: "COMMAND [options]",
  example: "jc init purse && cd purse && jc test --coverage --tear",
  main,
};
