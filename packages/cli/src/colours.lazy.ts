import type { Diagnostic } from "@jckit/model";
import { chalkStderr } from "chalk";

export function inColour(label: string, severity: Diagnostic["severity"]): string {
  const colours = { error: chalkStderr.red, warning: chalkStderr.yellow, note: chalkStderr.cyan };
  return colours[severity].bold(label);
}
