import type { Address } from "@jckit/apduio/outside";
import { type Following, type Option, type OptionValues, option, UsageError } from "@jckit/cli";
import { cardOptions } from "./card-options.ts";
import { messages } from "./messages.ts";

export const LOOPBACK = "127.0.0.1";
const VPCD_PORT = 35963;
const MAX_PORT = 0xffff;

/** `HOST:PORT`, `[IPV6]:PORT`, or either part alone. */
function readVpcdAddress(following: Following): Address {
  if (!following.peek()) return { host: LOOPBACK, port: VPCD_PORT };
  const { text, location } = following.take("HOST:PORT");
  const parts = /^(?:\[(.+)\]|([^:]*))(?::(\d+))?$/.exec(/^\d+$/.test(text) ? `:${text}` : text);
  const port = Number(parts?.[3] ?? VPCD_PORT);
  if (!parts || port < 1 || port > MAX_PORT) throw messages.failure("bad-address", { text }, location);
  return { host: parts[1] ?? (parts[2] || LOOPBACK), port };
}

export const vpcd: Option<Address | undefined> = {
  help: messages.later("help-vpcd"),
  placeholder: "[HOST:PORT]",
  initial: undefined,
  read: readVpcdAddress,
};

export const simOptions = {
  t0: option.flag(messages.later("help-t0")),
  t1: option.flag(messages.later("help-t1")),
  tdual: option.flag(messages.later("help-tdual")),
  p: option.alias(option.integer("PORT", messages.later("help-p"), 0, MAX_PORT), "contactedport"),
  host: option.text("ADDRESS", messages.later("help-host")),
  vpcd,
  debugPort: option.integer("PORT", messages.later("help-debugPort"), 0, MAX_PORT),
  stay: option.flag(messages.later("help-stay")),
  ...cardOptions,
  i: option.path("FILE", messages.later("help-i")),
  o: option.path("FILE", messages.later("help-o")),
  z: option.flag(messages.later("help-z")),
  b: option.flag(messages.later("help-b")),
  e: option.flag(messages.later("help-e")),
  n: option.flag(messages.later("help-n")),
  t: option.flag(messages.later("help-t")),
  s: option.flag(messages.later("help-s")),
  nomeminfo: option.flag(messages.later("help-nomeminfo")),
  h: option.flag(messages.later("help-h")),
} as const;

export type SimOptions = OptionValues<typeof simOptions>;

const EXCLUSIVE: readonly (readonly (keyof SimOptions)[])[] = [
  ["t0", "t1", "tdual"],
  ["e2pfile", "i"],
  ["e2pfile", "o"],
  ["vpcd", "p"],
  ["vpcd", "host"],
  ["vpcd", "tdual"],
];

export function checkCombination(options: SimOptions): void {
  for (const names of EXCLUSIVE) {
    const [first, second] = names.filter((name) => options[name] !== undefined && options[name] !== false);
    if (second) throw new UsageError(messages.error("conflict", { first: `-${first}`, second: `-${second}` }));
  }
}
