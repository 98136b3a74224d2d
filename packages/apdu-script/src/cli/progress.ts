import { isTerminal } from "@jckit/cli";
import { printable } from "@jckit/model";
import { messages } from "./messages.ts";

/** Short work shows nothing, and long work redraws no more often than this. */
const INTERVAL_MS = 250;
const ERASE_LINE = "\r\u001b[K";

/** One line on a terminal's standard error that is redrawn in place. */
export class Progress {
  #nextDrawAt: number | undefined;
  #isShown = false;

  update(done: number, total: number, describe: (percent: number) => string): void {
    const now = Date.now();
    this.#nextDrawAt ??= now + INTERVAL_MS;
    if (now < this.#nextDrawAt || !isTerminal("stderr")) return;
    this.#nextDrawAt = now + INTERVAL_MS;
    this.#isShown = true;
    const text = printable(describe(Math.floor((100 * done) / total)));
    // A line that wraps could not be erased.
    process.stderr.write(ERASE_LINE + text.slice(1 - (process.stderr.columns || 80)));
  }

  ofLoading(file: string): (sent: number, total: number) => void {
    return (sent: number, total: number): void =>
      this.update(sent, total, (percent) => messages.text("progress-load", { file, percent }));
  }

  /** To be called before anything else is printed. */
  clear(): void {
    if (this.#isShown) process.stderr.write(ERASE_LINE);
    this.#isShown = false;
  }
}
