import { DEFAULT_TIMEOUT_MS } from "@jckit/apduio";
import { type Option, type OptionValues, option, UsageError } from "@jckit/cli";
import type { Location } from "@jckit/model";
import { cardOptions } from "@jckit/simulator/card-options";
import { gpOptions } from "./gp-options.ts";
import { messages } from "./messages.ts";

/** Node's timers count milliseconds in 31 bits. */
const MAX_TIMEOUT_SECONDS = 2_000_000;

function parseTimeout(text: string, at: Location): number {
  if (!/^\d*\.?\d+$/.test(text) || Number(text) > MAX_TIMEOUT_SECONDS)
    throw messages.failure("bad-timeout", { text }, at);
  return Math.ceil(Number(text) * 1000);
}

/** `-reader [NAME]`; the name is empty when it is left out. */
const reader: Option<string | undefined> = {
  help: messages.later("help-reader"),
  placeholder: "[NAME]",
  initial: undefined,
  read: (following) => (following.peek() ? following.take("NAME").text : ""),
};

export const apdutoolOptions = {
  h: option.alias(option.text("HOST", messages.later("help-h")), "host"),
  p: option.integer("PORT", messages.later("help-p"), 1, 0xffff),
  t0: option.flag(messages.later("help-t0")),
  mi: option.flag(messages.later("help-mi")),
  reader,
  timeout: option.value(
    "SECONDS",
    messages.later("help-timeout", {
      socket: DEFAULT_TIMEOUT_MS.socket / 1000,
      reader: DEFAULT_TIMEOUT_MS.reader / 1000,
    }),
    parseTimeout,
  ),
  sim: option.flag(messages.later("help-sim")),
  ...cardOptions,
  ...gpOptions,
  check: option.flag(messages.later("help-check")),
  o: option.path("FILE", messages.later("help-o")),
  d: option.alias(option.flag(messages.later("help-d")), "descriptiveoutput"),
  k: option.flag(messages.later("help-k")),
  noatr: option.flag(messages.later("help-noatr")),
  verbose: option.flag(messages.later("help-verbose")),
} as const;

export type ApdutoolOptions = OptionValues<typeof apdutoolOptions>;

/** An option that were ignored could send a script to another card than the one meant. */
export function checkCombination(options: ApdutoolOptions): void {
  const given = (...names: (keyof ApdutoolOptions)[]): string[] =>
    names.filter((name) => options[name] !== undefined && options[name] !== false).map((name) => `-${name}`);
  const [first, second] = [...given("sim", "reader"), ...given("h", "p").slice(0, 1)];
  if (first && second) throw new UsageError(messages.error("two-cards", { first, second }));
  const [simOption] = given("e2pfile", "card", "seed", "mask", "natives");
  if (simOption && !options.sim) throw new UsageError(messages.error("needs-sim", { option: simOption }));
  const gpOption = options.install.length > 0 ? "-install" : given("key")[0];
  if (gpOption && !options.gp) throw new UsageError(messages.error("needs-gp", { option: gpOption }));
  if (options.gp && options.load.length === 0) throw new UsageError(messages.error("gp-needs-load", {}));
  if (options.t0 && options.reader !== undefined) throw new UsageError(messages.error("reader-protocol", {}));
}
