// The socket of `jc-sim -debugPort`.
import type { Address } from "@jckit/apduio/outside";
import type { Diagnostic } from "@jckit/model";
import type { Runtime } from "../runtime/runtime.ts";
import { DebugAgent } from "./agent.ts";
import { Channel, type Peer, type PeerListener } from "./channel.ts";
import { oneAtATime } from "./greeting.ts";
import { messages } from "./messages.ts";
import { type DebugTarget, type Stop, TargetRefusal } from "./target.ts";
import { DEBUG_GREETING, type DebugMessage, type DebugRequest, encodeLine, LineReader } from "./wire.ts";

const PLAIN_CALLS = ["detach", "setTraps", "setStep", "hold", "release", "describe", "read", "elements", "write"];

function serveProxy(target: DebugTarget, peer: Peer, warn: (warning: Diagnostic) => void): PeerListener {
  const lines = new LineReader();
  const send = (message: DebugMessage): void => peer.send(encodeLine(message));
  const listener = {
    stopped: (stop: Stop): void => send({ kind: "stopped", stop }),
    found: (key: string): void => send({ kind: "found", key }),
  };
  const answer = ([name, ...values]: DebugRequest): DebugMessage => {
    if (name !== "attach" && !PLAIN_CALLS.includes(name)) throw new TypeError("no such request");
    try {
      return { kind: "reply", result: Reflect.apply(target[name], target, name === "attach" ? [listener] : values) };
    } catch (error) {
      if (error instanceof TargetRefusal) return { kind: "reply", refusal: error.reason };
      throw error;
    }
  };
  return {
    received(bytes: Uint8Array): void {
      try {
        for (const line of lines.take(bytes)) send(answer(JSON.parse(line)));
      } catch {
        peer.drop();
        warn(messages.warning("nonsense", {}));
      }
    },
    closed: (): void => target.detach(),
  };
}

export async function openDebugPort(
  runtime: Runtime,
  address: Address,
  warn: (warning: Diagnostic) => void,
): Promise<Channel> {
  const channel: Channel = await Channel.open(
    "listen",
    address,
    oneAtATime({
      greeting: DEBUG_GREETING,
      begin: (peer: Peer): PeerListener => serveProxy(agent, peer, warn),
      refused: (why: "stranger" | "busy"): void => warn(messages.warning(why, {})),
    }),
  );
  const agent = new DebugAgent(runtime, channel);
  return channel;
}
