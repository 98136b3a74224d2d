import { setTimeout as sleep } from "node:timers/promises";
import type { SynchronousCard } from "@jckit/apduio";
import { type Address, connectTo, formatAddress, Link, vpcdCardEnd, vpcdFraming } from "@jckit/apduio/outside";
import { diagnosticsOf } from "@jckit/model";
import { type CardServer, clientFaults, type ServerOptions } from "./card-server.ts";
import { messages } from "./messages.ts";

const CONNECT_TIMEOUT_MS = 10_000;
const RETRY_MS = 500;

export interface VpcdOptions extends ServerOptions {
  readonly address: Address;
  readonly onInserted: () => void;
}

/** Undefined while nothing listens there. */
async function connect({ address, stay }: VpcdOptions): Promise<Link | undefined> {
  try {
    return new Link(await connectTo(address, CONNECT_TIMEOUT_MS), vpcdFraming);
  } catch (error) {
    const isRefused = diagnosticsOf(error).some(({ id }) => id === "apdu.connection-refused");
    if (!isRefused) throw error;
    if (!stay) throw messages.failure("no-vpcd", { address: formatAddress(address) });
    return undefined;
  }
}

async function answerReader(card: SynchronousCard, link: Link, options: VpcdOptions): Promise<void> {
  const replyTo = vpcdCardEnd(card, options.protocol);
  try {
    for (let message = await link.receive(); message; message = await link.receive()) {
      const reply = replyTo(message);
      if (reply) link.send(reply);
    }
  } catch (error) {
    for (const warning of clientFaults(error)) options.onWarning(warning);
  } finally {
    link.close();
  }
  card.powerDown("contacted");
}

/** Puts the card into vsmartcard's virtual reader. pcscd powers an idle card down, so that does not end it. */
export function serveVpcd(card: SynchronousCard, options: VpcdOptions): CardServer {
  let link: Link | undefined;
  let stopped = false;

  async function serve(): Promise<void> {
    for (let wasWaiting = false; !stopped; wasWaiting = !link) {
      link = await connect(options);
      if (stopped) return link?.close();
      if (link) {
        options.onInserted();
        await answerReader(card, link, options);
      } else if (!wasWaiting) {
        options.onWarning(messages.note("awaiting-vpcd", { address: formatAddress(options.address) }));
      }
      if (!options.stay || stopped) return;
      await sleep(RETRY_MS);
    }
  }

  return {
    finished: serve(),
    stop() {
      stopped = true;
      link?.close();
    },
  };
}
