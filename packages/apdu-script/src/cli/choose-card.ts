import { type Card, inProcessCard } from "@jckit/apduio";
import { printDiagnostics } from "@jckit/cli";
import type { ApdutoolOptions } from "./apdutool-options.ts";
import type { Loader } from "./outside-card.ts";
import type { Progress } from "./progress.ts";

const READER_GRACE_MS = 500;

async function builtInCard(options: ApdutoolOptions, progress: Progress, loadWith: Loader | undefined): Promise<Card> {
  const { hostCard } = await import("@jckit/simulator/hosted-card");
  const protocol = options.t0 ? "T=0" : "T=1";
  const hosted = await hostCard(
    options,
    {
      protocol,
      onCause(cause) {
        progress.clear();
        printDiagnostics([cause]);
      },
    },
    { loadWith },
  );
  const card = inProcessCard(hosted.card, protocol);
  return { ...card, close: () => card.close().finally(hosted.release) };
}

/** Gives `use` the card that the options name, with every `-load` on it, and closes it afterwards. */
export async function withCard<Result>(
  options: ApdutoolOptions,
  progress: Progress,
  use: (card: Card) => Promise<Result>,
): Promise<Result> {
  const gpLoader = options.gp ? (await import("./gp-loader.ts")).gpLoader(options, progress) : undefined;
  const outside = options.sim ? undefined : await import("./outside-card.ts");
  const card = outside ? outside.outsideCard(options) : await builtInCard(options, progress, gpLoader);
  try {
    if (!outside || options.load.length === 0) return await use(card);
    return await use(await outside.afterLoading(card, gpLoader ?? outside.installerLoader(options.load, progress)));
  } finally {
    progress.clear();
    await card.close();
    // A PC/SC call that timed out still runs, and would keep the process alive.
    if (options.reader !== undefined) setTimeout(() => process.exit(), READER_GRACE_MS).unref();
  }
}
