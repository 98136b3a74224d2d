import type { AddressInfo, Socket } from "node:net";
import type { MessagePort } from "node:worker_threads";
import type { Address } from "@jckit/apduio/outside";

export interface ThreadSettings {
  readonly role: "listen" | "connect";
  readonly address: Address;
  readonly port: MessagePort;
  /** Its one cell counts the events, so that a blocked thread can wait for the next. */
  readonly signal: Int32Array;
}

export type SocketEvent =
  | { readonly kind: "ready"; readonly port: number }
  | { readonly kind: "failed"; readonly cause: string }
  | { readonly kind: "opened" | "closed"; readonly peer: number }
  | { readonly kind: "data"; readonly peer: number; readonly bytes: Uint8Array };

export type SocketOrder =
  | { readonly kind: "send"; readonly peer: number; readonly bytes: Uint8Array }
  | { readonly kind: "drop"; readonly peer: number }
  | { readonly kind: "stop" };

/** The worker that owns the sockets. It is started from this function's text, so it may use nothing outside itself. */
export function socketThread(load: NodeJS.Require): void {
  const lingerMs = 1000;
  const net: typeof import("node:net") = load("node:net");
  const { role, address, port, signal }: ThreadSettings = load("node:worker_threads").workerData;
  const sockets = new Map<number, Socket>();
  let peers = 0;

  const post = (event: SocketEvent): void => {
    port.postMessage(event);
    Atomics.add(signal, 0, 1);
    Atomics.notify(signal, 0);
  };
  const fail = (error: NodeJS.ErrnoException): void => post({ kind: "failed", cause: error.code ?? error.message });
  const adopt = (socket: Socket): void => {
    const peer = peers++;
    sockets.set(peer, socket.setNoDelay().setKeepAlive(true, 10_000));
    socket.on("data", (bytes: Buffer) => post({ kind: "data", peer, bytes: new Uint8Array(bytes) }));
    socket.on("error", () => socket.destroy());
    socket.on("close", () => {
      sockets.delete(peer);
      post({ kind: "closed", peer });
    });
    post({ kind: "opened", peer });
  };
  /** What was sent last should arrive, unless the peer does not read. */
  const drop = (socket: Socket | undefined): void => {
    socket?.destroySoon();
    setTimeout(() => socket?.destroy(), lingerMs).unref();
  };

  const server = role === "listen" ? net.createServer(adopt).on("error", fail) : undefined;
  server?.listen(address, () => post({ kind: "ready", port: (server.address() as AddressInfo).port }));
  if (!server) {
    const socket = net.connect(address).once("error", fail);
    socket.once("connect", () => {
      adopt(socket);
      post({ kind: "ready", port: address.port });
    });
  }
  port.on("message", (order: SocketOrder) => {
    if (order.kind === "send") sockets.get(order.peer)?.write(order.bytes);
    else if (order.kind === "drop") drop(sockets.get(order.peer));
    else {
      server?.close();
      sockets.forEach(drop);
      port.close();
    }
  });
}
