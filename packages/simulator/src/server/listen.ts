import { type AddressInfo, createServer, type Server, type Socket } from "node:net";
import { type Address, formatAddress } from "@jckit/apduio/outside";
import { errorCode } from "@jckit/cli";
import { messages } from "./messages.ts";

/** The port after a free one may be taken; then another pair is tried. */
const ATTEMPTS_FOR_FREE_PORTS = 20;

export interface Listeners {
  /** Of the first. */
  readonly port: number;
  close(): void;
}

type Accept = (socket: Socket) => void;

async function listen(address: Address, accept: Accept): Promise<Server> {
  const server = createServer(accept);
  try {
    // Later errors concern one connection that could not be accepted, and the server goes on.
    await new Promise<void>((resolve, reject) => server.on("error", reject).listen(address, resolve));
    return server;
  } catch (error) {
    const cause = errorCode(error) ?? String(error);
    throw messages.failure(cause === "EADDRINUSE" ? "port-in-use" : "cannot-listen", {
      address: formatAddress(address),
      cause,
    });
  }
}

async function listenOnce({ host, port }: Address, accepts: readonly Accept[]): Promise<Listeners> {
  const servers: Server[] = [];
  const close = (): void => {
    for (const server of servers) server.close();
  };
  const firstPort = (): number => (servers[0]?.address() as AddressInfo | undefined)?.port ?? port;
  try {
    for (const accept of accepts) servers.push(await listen({ host, port: firstPort() + servers.length }, accept));
    return { port: firstPort(), close };
  } catch (error) {
    close();
    throw error;
  }
}

/** Listens on consecutive ports, one for each of `accepts`. Port 0 finds free ones. */
export async function listenOnPorts(address: Address, accepts: readonly Accept[]): Promise<Listeners> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await listenOnce(address, accepts);
    } catch (error) {
      if (address.port !== 0 || attempt === ATTEMPTS_FOR_FREE_PORTS) throw error;
    }
  }
}
