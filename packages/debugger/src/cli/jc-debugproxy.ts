import { formatAddress } from "@jckit/apduio/outside";
import {
  type Command,
  defineCommand,
  type ExitStatus,
  expectArguments,
  type Following,
  type Option,
  type OptionValues,
  option,
  print,
  printDiagnostics,
  UsageError,
} from "@jckit/cli";
import type { Diagnostic } from "@jckit/model";
import { RemoteCard } from "../remote-card.ts";
import { DEFAULT_JDWP_PORT, serveJdwp } from "../server.ts";
import { messages } from "./messages.ts";
import { readCaps } from "./read-caps.ts";

const LOOPBACK = "127.0.0.1";
const DEFAULT_VM_PORT = 9090;
const MAX_PORT = 0xffff;

const generateDebugInfo: Option<boolean> = {
  help: messages.later("help-gen-debug-info"),
  placeholder: "[PATHS]",
  initial: false,
  read(following: Following): boolean {
    if (following.peek()) following.take("PATHS");
    return true;
  },
};

const OPTIONS = {
  capPath: option.paths("PATHS", messages.later("help-capPath")),
  port: option.integer("PORT", messages.later("help-port"), 0, MAX_PORT),
  host: option.text("ADDRESS", messages.later("help-host")),
  vmPort: option.integer("PORT", messages.later("help-vmPort"), 1, MAX_PORT),
  vmHost: option.text("HOST", messages.later("help-vmHost")),
  "debug-info": option.path("FILE", messages.later("help-debug-info")),
  "gen-debug-info": generateDebugInfo,
} as const;

async function serve(options: OptionValues<typeof OPTIONS>): Promise<void> {
  const caps = readCaps(options.capPath);
  const card = await RemoteCard.connect({ host: options.vmHost || LOOPBACK, port: options.vmPort ?? DEFAULT_VM_PORT });
  try {
    const address = { host: options.host || LOOPBACK, port: options.port ?? DEFAULT_JDWP_PORT };
    const onWarning = (warning: Diagnostic): void => printDiagnostics([warning]);
    const server = await serveJdwp(() => card, { address, caps, onWarning });
    print(messages.text("listening", { address: formatAddress({ ...address, port: server.port }) }));
    await card.lost;
    await server.close();
    print(messages.text("ended"));
  } finally {
    await card.close();
  }
}

export const command: Command = defineCommand({
  name: "jc-debugproxy",
  summary: messages.later("summary"),
  usage: "-capPath PATHS [options]",
  example: "jc-debugproxy -capPath wallet.cap -vmPort 9090 -port 8000",
  options: OPTIONS,
  async run(options, positionals): Promise<ExitStatus> {
    expectArguments(positionals);
    if (options["gen-debug-info"]) print(messages.text("nothing-to-generate"));
    else if (options.capPath.length === 0) throw new UsageError(messages.error("no-cap-path", {}));
    else await serve(options);
    return 0;
  },
});
