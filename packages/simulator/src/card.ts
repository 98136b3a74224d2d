// The card from the outside: power, commands and images.
import type { CardInterface, Protocol } from "@jckit/apduio";
import type { CapFile } from "@jckit/formats";
import type { Diagnostic } from "@jckit/model";
import { issueKeys } from "./globalplatform/index.lazy.ts";
import { readImage } from "./image/read-image.lazy.ts";
import { writeImage } from "./image/write-image.lazy.ts";
import type { MaskOptions } from "./mask/rom.ts";
import { messages } from "./messages.ts";
import { type CardProfile, DEFAULT_PROFILE } from "./profile.ts";
import { Dispatcher, type DispatchResult } from "./runtime/dispatcher.ts";
import { Runtime } from "./runtime/runtime.ts";
import { Histogram, type TraceOptions, traceProbes } from "./tracing.ts";
import type { Memory } from "./vm/heap-object.ts";
import { PowerLoss, type Probe } from "./vm/probes.ts";

export interface CardOptions {
  readonly profile?: CardProfile;
  /** Of the contacted interface; T=1 unless given. */
  readonly protocol?: Protocol;
  /** From `saveImage`. */
  readonly image?: Uint8Array;
  /** Packages that are in the card from the start. */
  readonly mask?: MaskOptions | undefined;
  /** Makes the card's randomness repeatable. */
  readonly seed?: string;
  /** Told why, when the status word of a failure does not say. */
  readonly onCause?: (cause: Diagnostic) => void;
  readonly trace?: TraceOptions;
  readonly histogram?: boolean;
  /** Makes the probes of a tool that watches the card from inside. */
  readonly probes?: (runtime: Runtime) => readonly Probe[];
}

export type CardResponse = DispatchResult;

/** In bytes. */
export interface Usage {
  readonly used: number;
  readonly size: number;
}

export interface CardStatistics {
  /** Of applets, since the card was made. The API has none. */
  readonly bytecodes: number;
  /** The most that was ever used. */
  readonly stack: Usage;
  /** The most that was ever used. */
  readonly commitBuffer: Usage;
  readonly persistent: Usage;
  readonly clearOnReset: Usage;
  /** By the package that takes the most. */
  readonly clearOnDeselect: Usage;
  /** By mnemonic, if it was asked for. */
  readonly histogram?: ReadonlyMap<string, number> | undefined;
}

const ATR_START = [0x3b, 0xf0, 0x11, 0x00, 0xff];
const ATR_ENDS = { "T=0": 0x00, "T=1": 0x01, contactless: 0x91 } as const;
const FACES: readonly CardInterface[] = ["contacted", "contactless"];

export class SimulatedCard {
  /** For tools that work inside the card. */
  readonly runtime: Runtime;
  private readonly dispatcher: Dispatcher;
  private readonly protocol: Protocol;
  private readonly histogram: Histogram | undefined;

  constructor({ profile = DEFAULT_PROFILE, protocol = "T=1", seed, onCause, mask, ...options }: CardOptions) {
    const probes: Probe[] = [];
    this.protocol = protocol;
    this.runtime = new Runtime({ profile, protocol, seed, onCause, probes, mask });
    this.dispatcher = new Dispatcher(this.runtime);
    if (options.image) readImage(this.runtime, options.image);
    this.runtime.rom.start(options.image !== undefined);
    if (profile.secureChannel !== DEFAULT_PROFILE.secureChannel) issueKeys(this.runtime);
    this.histogram = options.histogram ? new Histogram() : undefined;
    if (this.histogram) probes.push(this.histogram);
    if (options.trace) probes.push(...traceProbes(this.runtime, options.trace));
    if (options.probes) probes.push(...options.probes(this.runtime));
  }

  /** Changes whenever persistent state may have. */
  get persistentRevision(): number {
    return this.runtime.heap.revision;
  }

  isPowered(face: CardInterface = "contacted"): boolean {
    return this.runtime.channels.isPowered(face);
  }

  /** Gives the ATR. On an interface that has power it is a reset, and the contacted one's resets the whole card. */
  powerUp(face: CardInterface = "contacted"): Uint8Array {
    const isCardReset = face === "contacted" && this.isPowered(face);
    const faces = isCardReset ? FACES.filter((each) => this.isPowered(each)) : [face];
    for (const each of faces) this.powerDown(each);
    for (const each of faces) this.start(each);
    return Uint8Array.of(...ATR_START, ATR_ENDS[face === "contacted" ? this.protocol : face]);
  }

  /** Transient memory lasts until neither interface has power. */
  powerDown(face: CardInterface = "contacted"): void {
    const { channels, heap, collector } = this.runtime;
    if (!channels.isPowered(face)) return;
    channels.powerDown(face);
    if (FACES.some((each) => channels.isPowered(each))) return;
    heap.clearOnReset();
    collector.collectIfRequested();
  }

  /** One whole command APDU of any case, short or extended. Bytes that are none get a status word too. */
  transmit(command: Uint8Array, face: CardInterface = "contacted"): CardResponse {
    if (!this.isPowered(face)) throw messages.failure("not-powered", { face });
    this.beginWork();
    try {
      return this.dispatcher.dispatch(command, face);
    } catch (error) {
      throw this.afterFailure(error);
    } finally {
      this.runtime.heap.endCommand();
    }
  }

  private start(face: CardInterface): void {
    this.beginWork();
    try {
      this.runtime.channels.powerUp(face);
    } catch (error) {
      throw this.afterFailure(error);
    } finally {
      this.runtime.heap.endCommand();
    }
  }

  private beginWork(): void {
    this.runtime.machine.renewBudget();
    this.runtime.causes.lastFailure = undefined;
  }

  private afterFailure(error: unknown): unknown {
    if (error instanceof PowerLoss) for (const face of FACES) this.powerDown(face);
    return error;
  }

  /** The exception that ended the last command, with its stack. An ISOException counts too. */
  lastException(): Diagnostic | undefined {
    const { causes } = this.runtime;
    return causes.lastFailure && causes.describe(causes.lastFailure);
  }

  /** Lets causes name classes, files and lines, from a Debug component that a loader would not send. */
  addDebugInfo(cap: CapFile): void {
    this.runtime.names.add(cap);
  }

  saveImage(): Uint8Array {
    return writeImage(this.runtime);
  }

  statistics(): CardStatistics {
    const { machine, heap, profile } = this.runtime;
    const usage = (memory: Memory): Usage => ({ used: heap.ledger.used(memory), size: heap.ledger.sizes[memory] });
    return {
      bytecodes: machine.bytecodes,
      stack: { used: 2 * machine.stackPeak, size: profile.stackBytes },
      commitBuffer: { used: heap.journal.peak, size: profile.commitCapacity },
      persistent: usage("persistent"),
      clearOnReset: usage("reset"),
      clearOnDeselect: usage("deselect"),
      histogram: this.histogram?.counts(),
    };
  }
}

/** Throws a `JckitError` for an image that is damaged, foreign or newer. */
export function createCard(options: CardOptions = {}): SimulatedCard {
  return new SimulatedCard(options);
}
