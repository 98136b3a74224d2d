// Kept apart from the card itself, which jc-apdutool loads only for -sim.
import { type OptionValues, option } from "@jckit/cli";
import { messages as maskMessages } from "../mask/messages.ts";
import { messages } from "./messages.ts";

/** The options that set up the built-in card, in every command that has one. */
export const cardOptions = {
  load: option.repeated(option.path("FILE.cap", messages.later("help-load"))),
  e2pfile: option.path("FILE", messages.later("help-e2pfile")),
  card: option.path("PROFILE", messages.later("help-card")),
  seed: option.text("SEED", messages.later("help-seed")),
  mask: option.path("FILE", maskMessages.later("help-mask")),
  natives: option.path("FILE.js", maskMessages.later("help-natives")),
} as const;

export type CardFlags = OptionValues<typeof cardOptions>;
