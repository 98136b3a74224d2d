// What the runtime does with a command before any applet sees it.
import {
  type CardAnswer,
  type CardInterface,
  type Command,
  decodeCommand,
  HEADER_LENGTH,
  NO_BYTES,
} from "@jckit/apduio";
import { Aid, bytesToHex } from "@jckit/model";
import { APDU_CLASS } from "../api/framework/apdu.ts";
import { isSelectable } from "../globalplatform/life-cycle.ts";
import { Thrown } from "../vm/failures.ts";
import type { Owner } from "../vm/heap-object.ts";
import type { Method } from "../vm/method.ts";
import type { AppletInstance } from "./applets.ts";
import { channelOf, INVALID_CLASS, isChained, isInterindustry, isSecured, isValidClass } from "./class-byte.ts";
import { Exchange, LONGEST_EXTENDED } from "./exchange.ts";
import { messages } from "./messages.ts";
import type { Outcome, Runtime } from "./runtime.ts";
import { STATUS } from "./status-words.ts";

export interface DispatchResult extends CardAnswer {
  /** The command's data was read. */
  readonly received: boolean;
}

type FullCommand = Required<Command>;

/** What it takes to hand commands to an applet. */
interface Target {
  readonly exchange: Exchange;
  readonly owner: Owner;
  process(): void;
}

const INS_MANAGE_CHANNEL = 0x70;
const INS_SELECT = 0xa4;
const P1_OPEN = 0x00;
const P1_CLOSE = 0x80;
const P1_BY_NAME = 0x04;
const P2_NEXT_OCCURRENCE = 0x02;
/** The bits of P2 that only say what kind of answer is wanted. */
const P2_ANSWER_KIND = 0x1c;
const HIGHEST_CHANNEL = 19;

function answer(sw: number, data: Uint8Array = NO_BYTES): DispatchResult {
  const sends = data.length > 0 ? [data.length] : [];
  return { data, sw, received: false, noChaining: false, sends, waitExtensions: 0 };
}

function isRuntimeClass(cla: number): boolean {
  return isInterindustry(cla) && isValidClass(cla);
}

function isAppletSelection({ cla, ins, p1, p2 }: FullCommand): boolean {
  const isPlain = isRuntimeClass(cla) && !isSecured(cla) && !isChained(cla);
  return ins === INS_SELECT && isPlain && p1 === P1_BY_NAME && (p2 & ~P2_ANSWER_KIND & ~P2_NEXT_OCCURRENCE) === 0;
}

export class Dispatcher {
  private lastTarget: Target | undefined;

  constructor(private readonly runtime: Runtime) {}

  dispatch(bytes: Uint8Array, face: CardInterface): DispatchResult {
    const { channels } = this.runtime;
    // Without a body a command is always well formed, and is decoded only if somebody asks.
    const hasBody = bytes.length !== HEADER_LENGTH && bytes.length !== HEADER_LENGTH + 1;
    const command = hasBody ? decodeCommand(bytes) : undefined;
    if (hasBody && !command) return answer(STATUS.wrongLength);
    const cla = bytes[0] as number;
    const ins = bytes[1] as number;
    if (cla === INVALID_CLASS) return answer(STATUS.classNotSupported);
    channels.beginCommand(face, channelOf(cla));
    if (ins !== INS_SELECT && ins !== INS_MANAGE_CHANNEL) return this.process(bytes, command, false);
    return this.dispatchSpecial(bytes, command ?? (decodeCommand(bytes) as FullCommand));
  }

  /** For the two instructions that the runtime may take for its own. */
  private dispatchSpecial(bytes: Uint8Array, command: FullCommand): DispatchResult {
    if (command.ins === INS_MANAGE_CHANNEL && isRuntimeClass(command.cla)) return this.manageChannel(command);
    const isSelection = isAppletSelection(command);
    return (isSelection ? this.select(command) : undefined) ?? this.process(bytes, command, isSelection);
  }

  /** Gives an answer if no applet is to see the command. One that names no applet goes to the selected one. */
  private select(command: FullCommand): DispatchResult | undefined {
    const { channels, profile } = this.runtime;
    const channel = channels.origin;
    if (channel >= profile.channels) return answer(STATUS.channelNotSupported);
    if (!channels.isOpen(channel)) channels.openChannel(channel);
    const candidate = this.findApplet(command);
    const status = candidate ? channels.select(candidate) : STATUS.ok;
    return status === STATUS.ok ? undefined : { ...answer(status), received: true };
  }

  /** An exact match wins; then comes the first applet whose AID begins so, or the next after the selected one. */
  private findApplet({ p2, data }: FullCommand): AppletInstance | undefined {
    const { applets, channels } = this.runtime;
    const all = applets.all.filter((applet) => isSelectable(this.runtime, applet));
    if (data.length === 0) return all.find(({ answersEmptySelect }) => answersEmptySelect);
    if (!Aid.isValidLength(data.length)) return undefined;
    const wanted = bytesToHex(data);
    const exact = all.filter(({ aid }) => aid.hex === wanted);
    const matches = [...exact, ...all.filter(({ aid }) => aid.hex !== wanted && aid.hex.startsWith(wanted))];
    const current = channels.appletOn(channels.assigned);
    return matches[p2 & P2_NEXT_OCCURRENCE && current ? matches.indexOf(current) + 1 : 0];
  }

  private manageChannel({ cla, p1, p2, le }: FullCommand): DispatchResult {
    const { channels, profile } = this.runtime;
    if (isSecured(cla)) return answer(STATUS.secureMessagingNotSupported);
    if ((p1 !== P1_OPEN && p1 !== P1_CLOSE) || p2 > HIGHEST_CHANNEL) return answer(STATUS.functionNotSupported);
    if (!channels.isOpen(channels.origin) || profile.channels === 1) return answer(STATUS.channelNotSupported);
    if (p1 === P1_CLOSE) return answer(this.closeChannel(p2));
    if (p2 !== 0)
      return answer(p2 >= profile.channels || channels.isOpen(p2) ? STATUS.incorrectP1P2 : this.openChannel(p2));
    if (le !== 1) return answer(STATUS.correctLength + 1);
    let free = 1;
    while (channels.isOpen(free)) free++;
    const status = free < profile.channels ? this.openChannel(free) : STATUS.functionNotSupported;
    return status === STATUS.ok ? answer(status, Uint8Array.of(free)) : answer(status);
  }

  private openChannel(channel: number): number {
    const { channels, applets } = this.runtime;
    const applet =
      channels.origin === 0 ? applets.defaultFor(channels.face, channel) : channels.appletOn(channels.origin);
    channels.assigned = channel;
    channels.openChannel(channel);
    const status = applet && isSelectable(this.runtime, applet) ? channels.select(applet) : STATUS.ok;
    if (status !== STATUS.ok) channels.closeAssigned();
    return status;
  }

  private closeChannel(channel: number): number {
    const { channels } = this.runtime;
    if (channel === 0) return STATUS.functionNotSupported;
    if (!channels.isOpen(channel)) return STATUS.stateUnchanged;
    channels.assigned = channel;
    channels.closeAssigned();
    return STATUS.ok;
  }

  private process(bytes: Uint8Array, command: FullCommand | undefined, isSelection: boolean): DispatchResult {
    const { runtime } = this;
    const { channels } = runtime;
    const applet = channels.appletOn(channels.origin);
    if (!applet) return answer(channels.isOpen(channels.origin) ? STATUS.selectFailed : STATUS.channelNotSupported);
    const { exchange, owner, process } = this.targetOf(applet);
    if (command?.extended && (!exchange.takesExtended || command.data.length > LONGEST_EXTENDED))
      return answer(STATUS.wrongLength);
    runtime.collector.collectIfRequested();
    // The runtime has read a SELECT's data to find the applet.
    exchange.begin(bytes, command, isSelection);
    runtime.exchange = exchange;
    try {
      const outcome = runtime.runAs(owner, process);
      const hasFailed = outcome.failure !== undefined || outcome.leftTransaction;
      return exchange.finish(hasFailed ? this.statusOfFailure(applet, outcome) : STATUS.ok);
    } finally {
      runtime.exchange = undefined;
    }
  }

  /** Most commands go to the same applet as the one before. */
  private targetOf(applet: AppletInstance): Target {
    if (this.lastTarget?.exchange.applet !== applet) this.lastTarget = this.newTarget(applet);
    return this.lastTarget;
  }

  private newTarget(applet: AppletInstance): Target {
    const { runtime } = this;
    const { object, owner } = applet;
    const method = runtime.library.methodBySignature(object.type, "process(Ljavacard/framework/APDU;)V") as Method;
    const apdu = runtime.singleton(APDU_CLASS);
    for (const lent of [apdu, runtime.apduBuffer]) lent.lendTo(owner);
    const words = [object, apdu];
    const exchange = new Exchange(runtime, applet, runtime.isInstance(object, "javacardx/apdu/ExtendedLength"));
    return { exchange, owner, process: (): void => void runtime.machine.call(owner, method, words) };
  }

  private statusOfFailure(applet: AppletInstance, outcome: Outcome<void>): number {
    const { runtime } = this;
    const { failure } = outcome;
    let status: number = STATUS.unknown;
    if (failure instanceof Thrown && runtime.isInstance(failure.exception, "javacard/framework/ISOException")) {
      const reason = runtime.runAs(applet.owner, () => runtime.invoke(failure.exception, "getReason()S"));
      status = (reason.result ?? STATUS.unknown) & 0xffff;
    }
    if (status === STATUS.unknown)
      runtime.causes.reportOutcome(outcome, messages.later("during-process", { aid: applet.aid }));
    // The refusal of a built-in applet must not hide what `install` threw.
    else if (applet.cap) runtime.causes.lastFailure = failure;
    return status;
  }
}
