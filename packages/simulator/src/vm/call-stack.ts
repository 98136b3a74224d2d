import type { Frame } from "./failures.ts";
import type { Word } from "./heap-object.ts";
import type { BytecodeMethod, Method } from "./method.ts";

const OFFSET_BITS = 16;

/**
 * The card's stack, as far as it is needed to say where code is. Each frame notes a site, which is its method and
 * instruction in one number, at the height where it ends. Returning costs nothing: the caller knows its own height.
 */
export class CallStack {
  readonly sites: Int32Array;
  /** By height, while a probe exposes locals. */
  readonly locals: Word[][] = [];
  private translated: BytecodeMethod[] = [];
  private readonly natives: Method[] = [];

  constructor(readonly limitWords: number) {
    this.sites = new Int32Array(limitWords + 1);
  }

  /** Add an instruction's offset to it. */
  siteOfMethod(method: BytecodeMethod): number {
    return (this.translated.push(method) - 1) << OFFSET_BITS;
  }

  siteOfNative(method: Method): number {
    return -this.natives.push(method);
  }

  /** Only between commands, when no bytecode is running. */
  forgetTranslations(): void {
    for (const method of this.translated) method.forgetTranslation();
    this.translated = [];
  }

  /** Innermost first. */
  frames(top: number): Frame[] {
    const frames: Frame[] = [];
    for (let height = top; height > 0; ) {
      const site = this.sites[height] ?? 0;
      const method = site < 0 ? this.natives[-site - 1] : this.translated[site >> OFFSET_BITS];
      if (!method) break;
      frames.push(site < 0 ? { method, offset: 0 } : { method, offset: site & 0xffff, locals: this.locals[height] });
      height -= method.frameWords;
    }
    return frames;
  }
}
