// The socket that debuggers attach to.
import type { Address } from "@jckit/apduio/outside";
import type { CapFile } from "@jckit/formats";
import type { Diagnostic } from "@jckit/model";
import type { Runtime } from "@jckit/simulator";
import {
  aidInKey,
  Channel,
  DebugAgent,
  type DebugTarget,
  oneAtATime,
  type Peer,
  type PeerListener,
  packageKey,
  type Stop,
} from "@jckit/simulator/debug";
import { answer } from "./commands/answer.ts";
import { HANDSHAKE } from "./jdwp/constants.ts";
import { PacketStream } from "./jdwp/packets.ts";
import { messages } from "./messages.ts";
import { Session } from "./session.ts";

export const DEFAULT_JDWP_PORT = 8000;

export interface JdwpOptions {
  readonly address: Address;
  /** With their Debug components. */
  readonly caps: readonly CapFile[];
  /** The first debugger finds the card suspended, and so can set its breakpoints before anything runs. */
  readonly suspend?: boolean;
  readonly onWarning: (warning: Diagnostic) => void;
}

export interface JdwpServer {
  readonly port: number;
  /** Settles when the first debugger has attached. */
  readonly attached: Promise<void>;
  /** Tells the debugger that the card has gone. */
  close(): Promise<void>;
}

function checkBuild(key: string, { caps, onWarning }: JdwpOptions): void {
  const aid = aidInKey(key);
  const builds = caps.map(packageKey).filter((each) => aidInKey(each) === aid);
  if (builds.length > 0 && !builds.includes(key)) onWarning(messages.warning("other-build", { aid }));
}

/** Whatever fails ends only this connection, and that lets the card go on. */
function converse(peer: Peer, session: Session, options: JdwpOptions, isSuspended: boolean): PeerListener {
  const packets = new PacketStream();
  const guarded = (work: () => void): void => {
    try {
      work();
    } catch (error) {
      options.onWarning(messages.warning("session-failed", { cause: String(error) }));
      peer.drop();
    }
  };
  let hasBegun = false;
  const begin = (): void => {
    hasBegun = true;
    session.target.attach({
      stopped: (stop: Stop): void => guarded(() => session.stopped(stop)),
      found: (key: string): void => checkBuild(key, options),
    });
    if (isSuspended) session.startSuspended();
  };
  const receive = (bytes: Uint8Array): void => {
    if (!hasBegun) begin();
    for (const packet of packets.take(bytes)) if (!session.isDisposed) peer.send(answer(session, packet));
    if (packets.isBroken) options.onWarning(messages.warning("bad-packet", {}));
    if (packets.isBroken || session.isDisposed) peer.drop();
  };
  return {
    received: (bytes: Uint8Array): void => guarded(() => receive(bytes)),
    closed: (): void => guarded(() => session.target.detach()),
  };
}

/** Serves one debugger after another. `targetFor` is given the socket's channel, on which a stopped card must wait. */
export async function serveJdwp(
  targetFor: (channel: Channel) => DebugTarget,
  options: JdwpOptions,
): Promise<JdwpServer> {
  let session: Session | undefined;
  let onAttached = (): void => {};
  const attached = new Promise<void>((resolve) => {
    onAttached = resolve;
  });
  const begin = (peer: Peer): PeerListener => {
    const isSuspended = options.suspend === true && !session;
    session = new Session(options.caps, target, peer.send);
    onAttached();
    return converse(peer, session, options, isSuspended);
  };
  const refused = (why: "stranger" | "busy"): void => options.onWarning(messages.warning(why, {}));
  const channel = await Channel.open("listen", options.address, oneAtATime({ greeting: HANDSHAKE, begin, refused }));
  const target = targetFor(channel);
  const close = (): Promise<void> => {
    session?.reportDeath();
    return channel.close();
  };
  return { port: channel.port, attached, close };
}

/** For a card in this process. */
export function debugCard(runtime: Runtime, options: JdwpOptions): Promise<JdwpServer> {
  return serveJdwp((channel) => new DebugAgent(runtime, channel), options);
}
