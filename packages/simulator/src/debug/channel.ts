// Sockets that can be served while this thread is blocked, as it is when the card stands at a breakpoint.
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { type Address, formatAddress } from "@jckit/apduio/outside";
import { messages } from "./messages.ts";
import { type SocketEvent, type SocketOrder, socketThread, type ThreadSettings } from "./socket-thread.ts";

const STOP_SIGNALS = ["SIGINT", "SIGTERM"] as const;

export interface Peer {
  send(bytes: Uint8Array): void;
  drop(): void;
}

export interface PeerListener {
  received(bytes: Uint8Array): void;
  /** Called once, whichever side ended the connection. */
  closed(): void;
}

/** A blocked thread runs no signal handler and reads no key, so meanwhile Ctrl-C is left to the system. */
function interruptibly(block: () => void): void {
  const handlers = STOP_SIGNALS.map((signal) => ({ signal, listeners: process.rawListeners(signal) }));
  const { stdin } = process;
  const wasRaw = stdin.isRaw;
  for (const signal of STOP_SIGNALS) process.removeAllListeners(signal);
  if (wasRaw) stdin.setRawMode(false);
  try {
    block();
  } finally {
    if (wasRaw) stdin.setRawMode(true);
    for (const { signal, listeners } of handlers) {
      for (const listener of listeners) process.on(signal, listener as NodeJS.SignalsListener);
    }
  }
}

/** Its listeners are called from the event loop, and from within `poll` and the waits. */
export class Channel {
  /** The TCP port, once it is open. */
  port = 0;
  private readonly thread: MessagePort;
  private readonly signal = new Int32Array(new SharedArrayBuffer(4));
  private readonly listeners = new Map<number, PeerListener>();
  private readonly ended: Promise<unknown>;
  private onStart: ((cause: string | undefined) => void) | undefined;

  private constructor(
    role: ThreadSettings["role"],
    { host, port }: Address,
    private readonly accept: (peer: Peer) => PeerListener,
  ) {
    const { port1, port2 } = new MessageChannel();
    const workerData: ThreadSettings = { role, address: { host, port }, port: port2, signal: this.signal };
    const worker = new Worker(`(${socketThread})(require)`, { eval: true, workerData, transferList: [port2] });
    this.ended = new Promise((resolve) => worker.once("exit", resolve));
    this.thread = port1.on("message", (event: SocketEvent) => this.deliver(event));
  }

  static async open(
    role: ThreadSettings["role"],
    address: Address,
    accept: (peer: Peer) => PeerListener,
  ): Promise<Channel> {
    const channel = new Channel(role, address, accept);
    const cause = await new Promise<string | undefined>((resolve) => {
      channel.onStart = resolve;
    });
    if (cause === undefined) return channel;
    await channel.close();
    const id = cause === "EADDRINUSE" ? "port-in-use" : (`cannot-${role}` as const);
    throw messages.failure(id, { address: formatAddress(address), cause });
  }

  /** Delivers what has arrived. */
  poll(): void {
    this.waitUntil(() => false, 0);
  }

  /** Blocks, delivering what arrives. False if the time ran out. */
  waitUntil(isDone: () => boolean, timeoutMs: number): boolean {
    const deadline = performance.now() + timeoutMs;
    while (!isDone()) {
      const seen = Atomics.load(this.signal, 0);
      const event: SocketEvent | undefined = receiveMessageOnPort(this.thread)?.message;
      if (event) this.deliver(event);
      else if (Atomics.wait(this.signal, 0, seen, deadline - performance.now()) === "timed-out") return false;
    }
    return true;
  }

  /** As `waitUntil`, for as long as a person likes. */
  waitForUser(isDone: () => boolean): void {
    interruptibly(() => this.waitUntil(isDone, Number.POSITIVE_INFINITY));
  }

  async close(): Promise<void> {
    for (const peer of this.listeners.keys()) this.forget(peer);
    this.order({ kind: "stop" });
    await this.ended;
  }

  private order(order: SocketOrder): void {
    this.thread.postMessage(order);
  }

  private deliver(event: SocketEvent): void {
    if (event.kind === "data") this.listeners.get(event.peer)?.received(event.bytes);
    else if (event.kind === "opened") this.listeners.set(event.peer, this.accept(this.peer(event.peer)));
    else if (event.kind === "closed") this.forget(event.peer);
    else if (event.kind === "failed") this.onStart?.(event.cause);
    else if (event.kind === "ready") {
      this.port = event.port;
      this.onStart?.(undefined);
    }
  }

  private peer(peer: number): Peer {
    return {
      send: (bytes: Uint8Array): void => this.order({ kind: "send", peer, bytes: new Uint8Array(bytes) }),
      drop: (): void => {
        this.order({ kind: "drop", peer });
        this.forget(peer);
      },
    };
  }

  private forget(peer: number): void {
    const listener = this.listeners.get(peer);
    this.listeners.delete(peer);
    listener?.closed();
  }
}
