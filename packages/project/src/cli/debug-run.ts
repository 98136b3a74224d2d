// The debugger's part of `jc run --debug`.
import { formatAddress } from "@jckit/apduio/outside";
import { print, printDiagnostics } from "@jckit/cli";
import { DEFAULT_JDWP_PORT, debugCard, type JdwpServer } from "@jckit/debugger";
import { decodeCap, readCapArchive } from "@jckit/formats";
import { type Diagnostic, inFile } from "@jckit/model";
import type { SimulatedCard } from "@jckit/simulator";
import type { BuiltProject } from "../build/built-project.ts";
import { messages } from "./messages.ts";

export interface DebugSettings {
  readonly host: string;
  readonly port: number | undefined;
  /** Return only once a debugger has attached. */
  readonly wait: boolean;
}

export async function startDebugger(
  card: SimulatedCard,
  built: BuiltProject,
  { host, port = DEFAULT_JDWP_PORT, wait }: DebugSettings,
): Promise<JdwpServer> {
  const caps = [...built.importedCaps, ...built.packages.map(({ debugCap }) => debugCap)]
    .map(({ path, bytes }) => inFile(path, () => decodeCap(readCapArchive(bytes).components)))
    .filter(({ debug }) => debug);
  const onWarning = (warning: Diagnostic): void => printDiagnostics([warning]);
  const server = await debugCard(card.runtime, { address: { host, port }, caps, suspend: wait, onWarning });
  print(
    messages.text(wait ? "debug-waiting" : "debug-listening", { address: formatAddress({ host, port: server.port }) }),
  );
  if (wait) await server.attached;
  return server;
}
