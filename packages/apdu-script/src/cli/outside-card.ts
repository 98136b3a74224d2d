// A card on a socket or in a reader.
import { type Card, type CardInterface, download } from "@jckit/apduio";
import { readerCard, socketCard } from "@jckit/apduio/outside";
import { readBytes } from "@jckit/cli";
import { readCapArchive } from "@jckit/formats";
import { inFile } from "@jckit/model";
import type { ApdutoolOptions } from "./apdutool-options.ts";
import type { Progress } from "./progress.ts";

/** Puts every `-load` on a powered card. */
export type Loader = (card: Card) => Promise<void>;

export function installerLoader(files: readonly string[], progress: Progress): Loader {
  const packages = files.map((file) => ({ file, archive: inFile(file, () => readCapArchive(readBytes(file))) }));
  return async (card: Card): Promise<void> => {
    for (const { file, archive } of packages) {
      await inFile(file, () => download(card, archive.components, progress.ofLoading(file)));
    }
  };
}

/**
 * Loads the files and leaves the card powered, since a simulator would exit at a power-down. The script's first
 * `powerup;` is then answered with the ATR that has already come.
 */
export async function afterLoading(card: Card, load: Loader): Promise<Card> {
  let unclaimedAtr: Uint8Array | undefined = await card.powerUp();
  await load(card);
  return {
    ...card,
    async powerUp(face: CardInterface = "contacted"): Promise<Uint8Array> {
      if (face !== "contacted") return card.powerUp(face);
      const atr = unclaimedAtr ?? (await card.powerUp(face));
      unclaimedAtr = undefined;
      return atr;
    },
    powerDown(face: CardInterface = "contacted"): Promise<void> {
      if (face === "contacted") unclaimedAtr = undefined;
      return card.powerDown(face);
    },
  };
}

export function outsideCard(options: ApdutoolOptions): Card {
  const timeoutMs = options.timeout;
  if (options.reader !== undefined) return readerCard({ name: options.reader || undefined, timeoutMs });
  return socketCard({ host: options.h, port: options.p, protocol: options.t0 ? "T=0" : "T=1", timeoutMs });
}
