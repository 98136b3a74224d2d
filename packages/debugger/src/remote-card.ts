// A card behind `jc-sim -debugPort`. Each call blocks until its reply, so it can be used as one in this process is.
import { type Address, formatAddress } from "@jckit/apduio/outside";
import {
  type CardFrame,
  type CardType,
  type CardValue,
  Channel,
  DEBUG_GREETING,
  type DebugMessage,
  type DebugRequest,
  type DebugTarget,
  encodeLine,
  LineReader,
  type Peer,
  type PeerListener,
  type StepTrap,
  type TargetListener,
  TargetRefusal,
  type Traps,
  type Variable,
} from "@jckit/simulator/debug";
import { messages } from "./messages.ts";

const GREETING_TIMEOUT_MS = 10_000;
/** The card hears nothing while it generates a key, for one. */
const REPLY_TIMEOUT_MS = 120_000;

type Reply = Extract<DebugMessage, { kind: "reply" }>;

export class RemoteCard implements DebugTarget {
  /** Settles when the connection has ended. */
  readonly lost: Promise<void>;
  private onLost = (): void => {};
  private channel: Channel | undefined;
  private peer: Peer | undefined;
  private isGreeted = false;
  private listener: TargetListener | undefined;
  private readonly replies: Reply[] = [];

  private constructor() {
    this.lost = new Promise((resolve) => {
      this.onLost = resolve;
    });
  }

  static async connect(address: Address): Promise<RemoteCard> {
    const card = new RemoteCard();
    card.channel = await Channel.open("connect", address, (peer) => card.greet(peer));
    card.channel.waitUntil(() => card.isGreeted || !card.peer, GREETING_TIMEOUT_MS);
    if (card.isGreeted) return card;
    await card.close();
    throw messages.failure("no-greeting", { address: formatAddress(address) });
  }

  async close(): Promise<void> {
    await this.channel?.close();
  }

  private greet(peer: Peer): PeerListener {
    const lines = new LineReader();
    this.peer = peer;
    peer.send(Buffer.from(DEBUG_GREETING));
    return {
      received: (bytes: Uint8Array): void => {
        try {
          for (const line of lines.take(bytes)) this.hear(line);
        } catch {
          peer.drop();
        }
      },
      closed: (): void => {
        this.peer = undefined;
        this.onLost();
      },
    };
  }

  private hear(line: string): void {
    if (!this.isGreeted && `${line}\n` === DEBUG_GREETING) {
      this.isGreeted = true;
      return;
    }
    const message: DebugMessage = JSON.parse(line);
    if (message.kind === "reply") return void this.replies.push(message);
    // It may come in the midst of a call, and be for a debugger that has left since.
    const { listener } = this;
    queueMicrotask(() => {
      if (listener !== this.listener) return;
      if (message.kind === "stopped") listener?.stopped(message.stop);
      else listener?.found(String(message.key));
    });
  }

  private call<Result>(...request: DebugRequest): Result {
    this.peer?.send(encodeLine(request));
    this.channel?.waitUntil(() => this.replies.length > 0 || !this.peer, REPLY_TIMEOUT_MS);
    const reply = this.replies.shift();
    if (reply?.refusal) throw new TargetRefusal(reply.refusal);
    if (reply) return reply.result as Result;
    this.peer?.drop();
    throw new Error(messages.text("card-gone"));
  }

  attach(listener: TargetListener): void {
    this.listener = listener;
    this.call("attach");
  }

  detach(): void {
    this.listener = undefined;
    if (this.peer) this.call("detach");
  }

  setTraps(traps: Traps): void {
    this.call("setTraps", traps);
  }

  setStep(step: StepTrap | null): void {
    this.call("setStep", step);
  }

  hold(): readonly CardFrame[] {
    return this.call("hold");
  }

  release(): void {
    this.call("release");
  }

  describe(type: string): CardType {
    return this.call("describe", type);
  }

  read(variable: Variable): CardValue {
    return this.call("read", variable);
  }

  elements(object: number, first: number, count: number): readonly CardValue[] {
    return this.call("elements", object, first, count);
  }

  write(variable: Variable, value: number | { readonly handle: number } | null): void {
    this.call("write", variable, value);
  }
}
