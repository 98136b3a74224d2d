// Says why a command failed, where the status word does not.
import { type Diagnostic, hex, type Printable } from "@jckit/model";
import { reasonField } from "../api/exceptions.ts";
import { BuiltInClass } from "../link/built-in-class.ts";
import { Fault, type Frame, type Thrown } from "../vm/failures.ts";
import type { HeapObject } from "../vm/heap-object.ts";
import { BytecodeMethod } from "../vm/method.ts";
import { messages } from "./messages.ts";
import type { Names } from "./names.ts";
import type { Outcome } from "./runtime.ts";

const MOST_FRAMES_SHOWN = 12;

/** With the name of the API's constant for it, if there is one. */
function describeReason(exception: HeapObject): string | undefined {
  const apiClasses = [...exception.type.supertypes].filter((type) => type instanceof BuiltInClass);
  if (!apiClasses.some((type) => type.tokenOf("getReason()S") !== undefined)) return undefined;
  const reason = reasonField(exception).get(exception);
  const constant = apiClasses[0]?.exported?.fields.find((field) => field.constant === reason);
  return constant ? `${constant.name} (${reason})` : `0x${hex(reason & 0xffff, 4).toUpperCase()}`;
}

export class Causes {
  /** What the current command's applet did not catch, be it only an ISOException. */
  lastFailure: Thrown | Fault | undefined;

  constructor(
    private readonly names: Names,
    private readonly listener: ((cause: Diagnostic) => void) | undefined,
  ) {}

  report(cause: Diagnostic): void {
    this.listener?.(cause);
  }

  /** Reports nothing of a call that ended well. `during` says which call it was. */
  reportOutcome({ failure, leftTransaction }: Outcome<unknown>, during: Printable): void {
    this.lastFailure = failure ?? this.lastFailure;
    if (!this.listener || !(failure || leftTransaction)) return;
    const cause = failure ? this.describe(failure) : messages.error("left-transaction", {});
    this.listener({ ...cause, notes: [...cause.notes, String(during)] });
  }

  describe(failure: Thrown | Fault): Diagnostic {
    const stack = failure.stack.filter((frame, index) => index === 0 || isInsideApplet(failure.stack, frame, index));
    const cause =
      failure instanceof Fault ? failure.cause : messages.error("uncaught", { exception: this.summary(failure) });
    const innermost = stack.find(({ method }) => method instanceof BytecodeMethod);
    const trace = stack
      .slice(0, MOST_FRAMES_SHOWN)
      .map((frame) => messages.text("frame", { frame: this.names.ofFrame(frame) }));
    if (stack.length > trace.length) trace.push(messages.text("more-frames", { count: stack.length - trace.length }));
    // The trace names the member.
    const { member: _member, ...location } = innermost ? this.names.locate(innermost) : {};
    return { ...cause, location, notes: [...trace, ...cause.notes] };
  }

  summary({ exception, detail }: Thrown): string {
    const name = this.names.ofClass(exception.type);
    const reason = describeReason(exception);
    const head = reason === undefined ? name : messages.text("with-reason", { exception: name, reason });
    return detail === undefined ? head : `${head}: ${detail}`;
  }
}

/** Leaves out the installer's frames below `install`. */
function isInsideApplet(stack: readonly Frame[], { method }: Frame, index: number): boolean {
  return method instanceof BytecodeMethod || stack.slice(index).some((outer) => outer.method instanceof BytecodeMethod);
}
