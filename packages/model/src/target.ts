import type { Location } from "./diagnostic.ts";
import { messages } from "./messages.ts";

/** The platform releases, oldest first. */
export const TARGETS = ["2.1.2", "2.2.1", "2.2.2", "3.0.1", "3.0.4", "3.0.5", "3.1.0", "3.2.0"] as const;
export type Target = (typeof TARGETS)[number];
export const DEFAULT_TARGET: Target = "3.0.5";
/** Tokens and names never change between releases, so its tables serve all. */
export const NEWEST_TARGET: Target = TARGETS[TARGETS.length - 1] as Target;

/** `3.1` stands for `3.1.0`. */
export function parseTarget(text: string, at?: Location): Target {
  const target = TARGETS.find((candidate) => candidate === text || candidate === `${text}.0`);
  if (!target) throw messages.failure("unknown-target", { text, targets: TARGETS.join(", ") }, at);
  return target;
}

export function isAtLeast(target: Target, oldest: Target): boolean {
  return TARGETS.indexOf(target) >= TARGETS.indexOf(oldest);
}
