import type { Protocol, SynchronousCard } from "@jckit/apduio";
import { DEFAULT_PORT, formatAddress } from "@jckit/apduio/outside";
import {
  type Command,
  defineCommand,
  type ExitStatus,
  expectArguments,
  print,
  printDiagnostics,
  printError,
} from "@jckit/cli";
import type { Diagnostic } from "@jckit/model";
import type { Channel } from "../debug/channel.ts";
import type { CardServer } from "../server/card-server.ts";
import { serveSockets } from "../server/socket-server.ts";
import { serveVpcd } from "../server/vpcd-client.ts";
import { type HostedCard, hostCard } from "./hosted-card.ts";
import { messages } from "./messages.ts";
import { histogramReport, memoryReport, resourceReport } from "./reports.ts";
import { checkCombination, LOOPBACK, type SimOptions, simOptions } from "./sim-options.ts";

const STOP_SIGNALS = ["SIGINT", "SIGTERM"] as const;

function report(diagnostic: Diagnostic): void {
  printDiagnostics([diagnostic]);
}

/** Where the card is goes to standard error, since the reference prints no such line. */
async function startServer(card: SynchronousCard, protocol: Protocol, options: SimOptions): Promise<CardServer> {
  const announce = options.s ? (): void => {} : printError;
  const common = { protocol, stay: options.stay, onWarning: report };
  const address = options.vpcd;
  if (address) {
    const onInserted = (): void => announce(messages.text("in-reader", { address: formatAddress(address) }));
    return serveVpcd(card, { ...common, address, onInserted });
  }
  const [host, contactless] = [options.host || LOOPBACK, !options.t0 && !options.t1];
  const server = await serveSockets(card, { ...common, host, port: options.p ?? DEFAULT_PORT, contactless });
  const lines = (contactless ? [protocol, messages.text("contactless")] : [protocol]).map((name, index) =>
    messages.text("listening", { address: formatAddress({ host, port: server.port + index }), protocol: name }),
  );
  announce(lines.join("\n"));
  return server;
}

async function startDebugPort({ runtime }: HostedCard, port: number, options: SimOptions): Promise<Channel> {
  const { openDebugPort } = await import("../debug/debug-port.ts");
  const host = options.host || LOOPBACK;
  const channel = await openDebugPort(runtime, { host, port }, report);
  if (!options.s) printError(messages.text("debug-port", { address: formatAddress({ host, port: channel.port }) }));
  return channel;
}

function printOpening(hosted: HostedCard, options: SimOptions): void {
  const output = options.e2pfile ?? options.o;
  if (!options.s) {
    if (!options.nomeminfo) print(memoryReport(hosted.statistics()));
    if (hosted.restoredFrom !== undefined) print(messages.text("image-restored", { file: hosted.restoredFrom }));
    if (output !== undefined) print(messages.text("image-saved", { file: output }));
  }
  if (options.z) print(resourceReport(hosted.statistics()));
}

function printClosing(hosted: HostedCard, options: SimOptions): void {
  const statistics = hosted.statistics();
  if (!options.s) print(messages.text("powered-down"));
  if (statistics.histogram) print(histogramReport(statistics.histogram));
  if (options.z) print(resourceReport(statistics));
}

async function simulate(options: SimOptions): Promise<void> {
  const protocol = options.t0 ? "T=0" : "T=1";
  let isLoading = true;
  const write = (line: string): void => (isLoading ? undefined : print(line));
  const trace = { bytecodes: options.t, natives: options.n, exceptions: options.e, write };
  const tracing = options.t || options.n || options.e ? { trace } : {};
  const hosted = await hostCard(options, { protocol, onCause: report, histogram: options.b, ...tracing }, options);
  isLoading = false;
  let server: CardServer | undefined;
  let debugPort: Channel | undefined;
  const stop = (): void => server?.stop();
  try {
    printOpening(hosted, options);
    if (options.debugPort !== undefined) debugPort = await startDebugPort(hosted, options.debugPort, options);
    for (const signal of STOP_SIGNALS) process.once(signal, stop);
    server = await startServer(hosted.card, protocol, options);
    await server.finished;
    printClosing(hosted, options);
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
    hosted.release();
    await debugPort?.close();
  }
}

export const command: Command = defineCommand({
  name: "jc-sim",
  summary: messages.later("summary"),
  usage: "[options]",
  example: "jc-sim -stay -load wallet.cap",
  options: simOptions,
  async run(options, positionals): Promise<ExitStatus> {
    if (options.h) return command.main(["-help", "-nobanner"]);
    expectArguments(positionals);
    checkCombination(options);
    await simulate(options);
    return 0;
  },
});
