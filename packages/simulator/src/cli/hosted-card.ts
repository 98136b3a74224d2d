// The built-in card as the commands set it up: profile, image files and packages to load.
import { existsSync } from "node:fs";
import { type Card, download, inProcessCard, type SynchronousCard } from "@jckit/apduio";
import { readBytes, readText } from "@jckit/cli";
import { decodeCap, readCapArchive } from "@jckit/formats";
import { diagnosticsOf, inFile, JckitError } from "@jckit/model";
import {
  BUILT_IN_PROFILES,
  type CardOptions,
  type CardProfile,
  type CardStatistics,
  createCard,
  parseProfile,
  type Runtime,
  type SimulatedCard,
} from "../index.ts";
import { loadDirectly } from "../installer/direct-load.ts";
import type { CardFlags } from "./card-options.ts";
import type { ImageFile } from "./image-file.ts";
import { messages } from "./messages.ts";

export interface HostedCard {
  /** Saves each change to the image file before it gives the answer. */
  readonly card: SynchronousCard;
  /** The image that the card started from. */
  readonly restoredFrom: string | undefined;
  readonly runtime: Runtime;
  statistics(): CardStatistics;
  /** Unlocks the image file. */
  release(): void;
}

interface Extras {
  /** The image to start from. */
  readonly i?: string | undefined;
  /** The image to write. */
  readonly o?: string | undefined;
  /** Puts the `-load` files on the powered card, in place of the installer. */
  readonly loadWith?: ((card: Card) => Promise<void>) | undefined;
}

export function readProfile(name: string): CardProfile {
  const builtIn = Object.entries(BUILT_IN_PROFILES).find(([candidate]) => candidate === name.toLowerCase());
  return builtIn?.[1] ?? parseProfile(readText(name).text, name);
}

/** `-o` replaces an image of ours that is in good order, or an empty file, but nothing else. */
function checkReplaceable(file: string, { mask }: CardOptions): void {
  const image = existsSync(file) ? readBytes(file) : undefined;
  try {
    if (image?.length) inFile(file, () => createCard({ image, mask }));
  } catch (error) {
    throw new JckitError(diagnosticsOf(error).map((fault) => ({ ...fault, notes: [messages.text("image-kept")] })));
  }
}

async function loadPackages(
  card: SimulatedCard,
  files: readonly string[],
  loadWith: Extras["loadWith"],
): Promise<void> {
  if (files.length === 0) return;
  const loader = inProcessCard(card);
  if (loadWith) await loader.powerUp();
  for (const file of files) {
    await inFile(file, async () => {
      const { components } = readCapArchive(readBytes(file));
      if (components.Debug) card.addDebugInfo(decodeCap(components));
      if (loadWith || loadDirectly(card.runtime, components)) return;
      await loader.powerUp();
      await download(loader, components);
    });
  }
  await loadWith?.(loader);
  await loader.close();
}

function savingEachChange(card: SimulatedCard, file: ImageFile): SynchronousCard {
  let savedRevision = card.persistentRevision;
  const saved = <Result>(result: Result): Result => {
    if (card.persistentRevision !== savedRevision) file.save(card.saveImage());
    savedRevision = card.persistentRevision;
    return result;
  };
  return {
    powerUp: (face) => saved(card.powerUp(face)),
    transmit: (command, face) => saved(card.transmit(command, face)),
    powerDown: (face) => saved(card.powerDown(face)),
  };
}

/** Nothing is written unless the image opens and every package loads. */
export async function hostCard(
  flags: CardFlags,
  options: CardOptions,
  { i, o, loadWith }: Extras = {},
): Promise<HostedCard> {
  const hasMask = flags.mask !== undefined || flags.natives !== undefined;
  const settings: CardOptions = {
    ...options,
    mask: hasMask ? (await import("../mask/open-mask.ts")).openMask(flags) : options.mask,
    ...(flags.card === undefined ? {} : { profile: readProfile(flags.card) }),
    ...(flags.seed === undefined ? {} : { seed: flags.seed }),
  };
  const output = flags.e2pfile ?? o;
  const file = output === undefined ? undefined : await (await import("./image-file.ts")).ImageFile.lock(output);
  const release = (): void => file?.release();
  try {
    const input = flags.e2pfile !== undefined && existsSync(flags.e2pfile) ? flags.e2pfile : i;
    if (output !== undefined && output !== input) checkReplaceable(output, settings);
    const card =
      input === undefined
        ? createCard(settings)
        : inFile(input, () => createCard({ ...settings, image: readBytes(input) }));
    await loadPackages(card, flags.load, loadWith);
    if (output !== input || flags.load.length > 0) file?.save(card.saveImage());
    return {
      card: file ? savingEachChange(card, file) : card,
      restoredFrom: input,
      runtime: card.runtime,
      statistics: () => card.statistics(),
      release,
    };
  } catch (error) {
    release();
    throw error;
  }
}
