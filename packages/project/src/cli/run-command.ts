import { parseScript, ScriptRunner } from "@jckit/apdu-script";
import { runPrompt } from "@jckit/apdu-script/prompt";
import { encodeCommand, inProcessCard, type Protocol, SW_OK, selectCommand } from "@jckit/apduio";
import { DEFAULT_PORT, formatAddress } from "@jckit/apduio/outside";
import {
  defineCommand,
  type ExitStatus,
  expectArguments,
  type OptionValues,
  option,
  print,
  printDiagnostics,
  UsageError,
} from "@jckit/cli";
import type { JdwpServer } from "@jckit/debugger";
import type { Aid, Diagnostic } from "@jckit/model";
import { createCard, type SimulatedCard } from "@jckit/simulator";
import { type CardServer, LOOPBACK, serveSockets, serveVpcd, vpcdOption } from "@jckit/simulator/server";
import type { BuiltProject } from "../build/built-project.ts";
import { installProject } from "../card/install-project.ts";
import { cardProfileFor } from "./card-profile.ts";
import { messages } from "./messages.ts";
import { buildFromOptions, projectOptions } from "./project-options.ts";

const OPTIONS = {
  ...projectOptions,
  card: option.path("PROFILE", messages.later("help-card")),
  seed: option.text("SEED", messages.later("help-seed")),
  t0: option.flag(messages.later("help-t0")),
  serve: option.flag(messages.later("help-serve")),
  port: option.integer("PORT", messages.later("help-port"), 0, 0xffff),
  host: option.text("ADDRESS", messages.later("help-host")),
  vpcd: vpcdOption,
  debug: option.flag(messages.later("help-debug")),
  "debug-port": option.integer("PORT", messages.later("help-debug-port"), 0, 0xffff),
  "debug-wait": option.flag(messages.later("help-debug-wait")),
} as const;

type Options = OptionValues<typeof OPTIONS>;

function report(diagnostic: Diagnostic): void {
  printDiagnostics([diagnostic]);
}

/** An only instance is selected, so that the first line typed reaches it. */
async function converse(card: SimulatedCard, protocol: Protocol, [only, ...others]: readonly Aid[]): Promise<void> {
  const runner = new ScriptRunner(inProcessCard(card, protocol), {
    write: print,
    descriptive: true,
    autoPowerUp: true,
  });
  await runner.run(parseScript("powerup;"));
  if (only && others.length === 0 && card.transmit(encodeCommand(selectCommand(only.toBytes()))).sw === SW_OK)
    print(messages.text("selected", { aid: only }));
  await runPrompt(runner);
}

async function startServer(card: SimulatedCard, protocol: Protocol, options: Options): Promise<CardServer> {
  const common = { protocol, stay: true, onWarning: report };
  const { vpcd: address, port = DEFAULT_PORT } = options;
  if (address) {
    const onInserted = (): void => print(messages.text("in-reader", { address: formatAddress(address) }));
    return serveVpcd(card, { ...common, address, onInserted });
  }
  const host = options.host || LOOPBACK;
  const server = await serveSockets(card, { ...common, host, port, contactless: !options.t0 });
  print(messages.text("listening", { address: formatAddress({ host, port: server.port }), protocol }));
  return server;
}

function isOnSockets(options: Options): boolean {
  return options.serve || options.port !== undefined || options.host !== undefined;
}

async function useCard(card: SimulatedCard, built: BuiltProject, protocol: Protocol, options: Options): Promise<void> {
  const instances = built.packages
    .flatMap(({ applets }) => applets)
    .flatMap(({ className, instances: own }) => own.map(({ aid }) => ({ aid, name: className })));
  for (const instance of instances) print(messages.text("installed", instance));
  const aids = instances.map(({ aid }) => aid);
  if (!isOnSockets(options) && !options.vpcd) return converse(card, protocol, aids);

  const server = await startServer(card, protocol, options);
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => server.stop());
  await server.finished;
}

async function debugIfAsked(
  card: SimulatedCard,
  built: BuiltProject,
  options: Options,
): Promise<JdwpServer | undefined> {
  const { "debug-port": port, "debug-wait": wait } = options;
  if (!options.debug && !wait && port === undefined) return undefined;
  const { startDebugger } = await import("./debug-run.ts");
  return startDebugger(card, built, { host: options.host || LOOPBACK, port, wait });
}

async function run(options: Options): Promise<void> {
  if (isOnSockets(options) && options.vpcd) throw new UsageError(messages.error("serve-conflict", {}));
  const built = await buildFromOptions(options);
  const protocol = options.t0 ? "T=0" : "T=1";
  let isInstalled = false;
  const card = createCard({
    protocol,
    profile: cardProfileFor(options.card, built.project),
    seed: options.seed,
    // A failed installation gives its own cause.
    onCause: (cause) => (isInstalled ? report(cause) : undefined),
  });
  const debugServer = await debugIfAsked(card, built, options);
  try {
    await installProject(card, built);
    isInstalled = true;
    await useCard(card, built, protocol, options);
  } finally {
    await debugServer?.close();
  }
}

export const command = defineCommand({
  name: "jc run",
  summary: messages.later("summary-run"),
  usage: "[options]",
  example: "jc run --serve",
  options: OPTIONS,
  async run(options, positionals): Promise<ExitStatus> {
    expectArguments(positionals);
    await run(options);
    return 0;
  },
});
