import { once } from "node:events";
import { connect } from "node:net";
import type { Card, SynchronousCard } from "@jckit/apduio";
import { socketCard } from "@jckit/apduio/outside";
import { expect, onTestFinished, test, vi } from "vitest";
import { CardFailure } from "./card-server.ts";
import { type SocketServerOptions, serveSockets } from "./socket-server.ts";

const COMMAND = Uint8Array.of(0x80, 2, 0, 0);
const host = "127.0.0.1";

async function serve(options: Partial<SocketServerOptions> = {}, overrides: Partial<SynchronousCard> = {}) {
  const [events, warnings]: [string[], string[]] = [[], []];
  const card: SynchronousCard = {
    powerUp(face) {
      events.push(`up ${face}`);
      return Uint8Array.of(0x3b, 0);
    },
    transmit: (_command, face) => ({
      data: Uint8Array.of(face.length),
      sw: 0x9000,
      noChaining: false,
      sends: [1],
      waitExtensions: 0,
    }),
    powerDown: (face) => void events.push(`down ${face}`),
    ...overrides,
  };
  const settings = { host, port: 0, protocol: "T=1", contactless: true, stay: false, ...options } as const;
  const server = await serveSockets(card, { ...settings, onWarning: ({ id }) => warnings.push(id) });
  onTestFinished(server.stop);
  const client = (): Card => socketCard({ host, port: server.port, protocol: settings.protocol });
  return { server, client, events, warnings };
}

test("serves both interfaces, and ends once both are down", async () => {
  const { server, client, events } = await serve();
  const card = client();
  await card.powerUp("contacted");
  await card.powerUp("contactless");
  await card.powerDown("contacted");
  expect((await card.transmit(COMMAND, "contactless")).data).toEqual(Uint8Array.of("contactless".length));
  await card.close();
  await server.finished;
  expect(events.toSorted()).toEqual(["down contacted", "down contactless", "up contacted", "up contactless"]);
});

test.each(["T=0", "T=1"] as const)("over %s, outlives clients that send nonsense or vanish", async (protocol) => {
  const { server, client, events, warnings } = await serve({ protocol, contactless: false });
  const powerUp = protocol === "T=0" ? Buffer.from("60046E0000000A\u0003") : Buffer.from("f00000f0", "hex");
  for (const bytes of ["", "GET / HTTP/1.0\r\n\r\n", powerUp, Buffer.concat([powerUp, powerUp.subarray(0, 2)])]) {
    await once(connect(server.port, host).resume().end(bytes), "close");
  }
  const card = client();
  await card.powerUp();
  expect((await card.transmit(COMMAND)).sw).toBe(0x9000);
  await card.close();
  await server.finished;
  expect(warnings).toEqual(["server.client-dropped", "server.client-vanished", "server.client-vanished"]);
  expect(events).toEqual(Array(3).fill(["up contacted", "down contacted"]).flat());
});

test("with stay, a second client waits for the first one's power-down, and an idle one holds nobody up", async () => {
  const { server, client, events } = await serve({ stay: true });
  const idle = connect(server.port, host);
  await once(idle, "connect");
  const [first, second] = [client(), client()];
  await first.powerUp();
  const waiting = second.powerUp();
  for (let round = 0; round < 20; round++) await first.transmit(COMMAND);
  expect(events).toEqual(["up contacted"]);
  await first.powerDown();
  await waiting;
  await second.close();
  await first.powerUp();
  await first.close();
  await vi.waitFor(() => expect(events).toEqual(Array(3).fill(["up contacted", "down contacted"]).flat()), 30_000);
  idle.destroy();
});

test("a card that fails ends the server, and its client gets no answer", async () => {
  const failure = new CardFailure([]);
  const transmit = () => {
    throw failure;
  };
  const { server, client } = await serve({ stay: true }, { transmit });
  const ending = expect(server.finished).rejects.toBe(failure);
  const card = client();
  await card.powerUp();
  await expect(card.transmit(COMMAND)).rejects.toThrow("closed the connection");
  await ending;
});

test("names a port that is taken", async () => {
  const { server } = await serve();
  await expect(serve({ port: server.port + 1 })).rejects.toThrow(`already listens on 127.0.0.1:${server.port + 1}`);
});
