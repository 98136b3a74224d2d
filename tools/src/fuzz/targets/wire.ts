// The socket protocols: both ends talk to each other in memory, over a line that damages some of their messages.
import { type CardAnswer, encodeCommand, type Protocol, type SynchronousCard } from "@jckit/apduio";
import { vpcdCardEnd, vpcdFraming, wireProtocol } from "@jckit/apduio/outside";
import { type Framing, MessageBuffer, withCheckByte } from "../../../../packages/apduio/src/wire/framing.ts";
import type { Random } from "../../program-generator/random.ts";
import { accepts, type CaseMaker, type FuzzCase } from "../case.ts";
import { FuzzedCard } from "../fuzzed-card.ts";
import { mutateBytes, randomBytes } from "../mutate.ts";

const LENGTHS = [0, 0, 1, 5, 32, 133, 255, 256, 700];

class Silence extends Error {}

function talkativeCard(card: SynchronousCard, random: Random): SynchronousCard {
  return {
    powerUp: (face) => card.powerUp(face),
    powerDown: (face) => card.powerDown(face),
    transmit(command, face): CardAnswer {
      const data = randomBytes(random, random.pick(LENGTHS));
      const sends = data.length > 0 ? [data.length] : [];
      return { ...card.transmit(command, face), data, sends, sw: random.pick([0x9000, 0x6100, 0x6c05, 0x6a82]) };
    },
  };
}

function randomApdu(random: Random): Uint8Array {
  const data = randomBytes(random, random.pick(LENGTHS));
  const ins = random.pick([0x10, 0xa4, 0xc0, 0xc2]);
  return encodeCommand({ cla: random.pick([0, 0x80]), ins, p1: 0, p2: 0, data, le: random.pick([1, 256, 1000]) });
}

/** One direction of a line. */
class NoisyLine {
  private readonly buffer: MessageBuffer;

  constructor(
    private readonly framing: Framing,
    private readonly random: Random,
  ) {
    this.buffer = new MessageBuffer(framing);
  }

  send(message: Uint8Array): void {
    const { framing, random } = this;
    const withRightCheckByte = (): Uint8Array => withCheckByte([], mutateBytes(random, message.subarray(0, -1)));
    this.buffer.add(
      random.weighted<Uint8Array>([
        [100, () => framing.encode(message)],
        [2, () => framing.encode(mutateBytes(random, message))],
        [2, () => framing.encode(withRightCheckByte())],
        [1, () => mutateBytes(random, framing.encode(message))],
      ]),
    );
  }

  *messages(): Generator<Uint8Array, undefined> {
    for (let message = this.buffer.take(); message; message = this.buffer.take()) yield message;
  }
}

async function converse(card: SynchronousCard, protocol: Protocol, random: Random): Promise<boolean> {
  const { framing, cardEnd, readerEnd } = wireProtocol(protocol);
  const [toCard, toReader] = [new NoisyLine(framing, random), new NoisyLine(framing, random)];
  const replyTo = cardEnd(card, "contacted");
  const reader = readerEnd({
    send(sent): void {
      toCard.send(sent);
      for (const message of toCard.messages()) {
        const reply = replyTo(message);
        if (reply) toReader.send(reply);
      }
    },
    receive: async () => toReader.messages().next().value ?? Promise.reject(new Silence()),
  });
  try {
    await reader.powerUp();
    for (let left = 4; left > 0; left--) await reader.transmit(randomApdu(random));
    await reader.powerDown();
    return true;
  } catch (error) {
    if (error instanceof Silence) return false;
    throw error;
  }
}

function serveVirtualReader(card: SynchronousCard, protocol: Protocol, random: Random): void {
  const line = new NoisyLine(vpcdFraming, random);
  const replyTo = vpcdCardEnd(card, protocol);
  for (let left = 20; left > 0; left--) {
    line.send(random.percent(15) ? Uint8Array.of(random.pick([0, 1, 2, 4])) : randomApdu(random));
    for (const message of line.messages()) replyTo(message);
  }
}

export async function wireProtocols(): Promise<CaseMaker> {
  const cards = { "T=0": new FuzzedCard({ protocol: "T=0" }).card, "T=1": new FuzzedCard().card };
  return (random): FuzzCase => {
    const protocol = random.pick(["T=0", "T=1"] as const);
    const card = talkativeCard(cards[protocol], random);
    const talk = random.percent(20) ? serveVirtualReader : converse;
    return { input: protocol, run: () => accepts(() => talk(card, protocol, random)) };
  };
}
