import type { Socket } from "node:net";
import type { CardInterface, SynchronousCard } from "@jckit/apduio";
import { type Address, Link, wireProtocol } from "@jckit/apduio/outside";
import { type CardServer, clientFaults, type ServerOptions } from "./card-server.ts";
import { listenOnPorts } from "./listen.ts";
import { messages } from "./messages.ts";

export interface SocketServerOptions extends ServerOptions, Address {
  /** Serve the contactless interface on the next port. */
  readonly contactless: boolean;
}

/** An interface serves one client from its power-up to its power-down; others wait in the order of their coming. */
class Turns {
  #last: Promise<void> = Promise.resolve();

  /** Waits, then gives the function that ends the turn. */
  take(): Promise<() => void> {
    const previous = this.#last;
    return new Promise((begin) => {
      this.#last = new Promise((end) => previous.then(() => begin(end)));
    });
  }
}

/** The clients of one card, and whether it is time to exit. */
class Sessions {
  readonly #card: SynchronousCard;
  readonly #options: SocketServerOptions;
  readonly #links = new Set<Link>();
  readonly #turns: Readonly<Record<CardInterface, Turns>> = { contacted: new Turns(), contactless: new Turns() };
  readonly #powered = new Set<CardInterface>();
  /** A client has powered the contacts down, so the simulator exits as soon as the other interface is down too. */
  #contactsReleased = false;
  #stopped = false;
  #settle: { resolve(): void; reject(error: unknown): void } | undefined;
  readonly finished = new Promise<void>((resolve, reject) => {
    this.#settle = { resolve, reject };
  });

  constructor(card: SynchronousCard, options: SocketServerOptions) {
    this.#options = options;
    this.#card = {
      powerUp: (face) => {
        this.#powered.add(face);
        if (face === "contacted") this.#contactsReleased = false;
        return card.powerUp(face);
      },
      powerDown: (face) => {
        if (this.#powered.delete(face)) card.powerDown(face);
      },
      transmit: (command, face) => card.transmit(command, face),
    };
  }

  accept(socket: Socket, face: CardInterface): void {
    const link = new Link(socket, wireProtocol(this.#options.protocol).framing);
    this.#links.add(link);
    this.#serve(link, face).catch((error) => {
      this.#settle?.reject(error);
      this.stop();
    });
  }

  stop(): void {
    this.#stopped = true;
    for (const link of this.#links) link.close();
    this.#settle?.resolve();
  }

  async #serve(link: Link, face: CardInterface): Promise<void> {
    const { protocol, onWarning } = this.#options;
    const replyTo = wireProtocol(protocol).cardEnd(this.#card, face);
    let endTurn: (() => void) | undefined;
    try {
      for (let message = await link.receive(); message; message = await link.receive()) {
        endTurn ??= await this.#turns[face].take();
        if (this.#stopped) break;
        const wasPowered = this.#powered.has(face);
        const reply = replyTo(message);
        if (reply) link.send(reply);
        if (this.#powered.has(face)) continue;
        if (wasPowered) this.#afterPowerDown(face);
        endTurn();
        endTurn = undefined;
      }
      if (endTurn && !this.#stopped) onWarning(messages.warning("client-vanished", { face }));
    } catch (error) {
      for (const warning of clientFaults(error)) onWarning(warning);
    }
    link.close();
    this.#links.delete(link);
    if (!endTurn || this.#stopped) return;
    this.#card.powerDown(face);
    endTurn();
    if (this.#contactsReleased) this.#stopIfDark();
  }

  #afterPowerDown(face: CardInterface): void {
    if (face === "contacted") this.#contactsReleased = true;
    this.#stopIfDark();
  }

  #stopIfDark(): void {
    if (this.#powered.size === 0 && !this.#options.stay) this.stop();
  }
}

/** Serves the card as the reference simulator does. A client that drops or sends nonsense only loses its connection. */
export async function serveSockets(
  card: SynchronousCard,
  options: SocketServerOptions,
): Promise<CardServer & { readonly port: number }> {
  const sessions = new Sessions(card, options);
  const faces: CardInterface[] = options.contactless ? ["contacted", "contactless"] : ["contacted"];
  const { host, port } = options;
  const listeners = await listenOnPorts(
    { host, port },
    faces.map((face) => (socket) => sessions.accept(socket, face)),
  );
  return { port: listeners.port, finished: sessions.finished.finally(listeners.close), stop: () => sessions.stop() };
}
