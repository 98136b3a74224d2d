import type { DecodedInstruction } from "@jckit/model";
import type { LinkedEntry } from "../../link/loaded-cap.ts";
import type { Machine } from "../machine.ts";
import { messages } from "../messages.ts";
import type { BytecodeMethod } from "../method.ts";
import type { BlockWriter } from "./block-writer.ts";
import type { Exit } from "./blocks.ts";
import { type Budget, budgetIn } from "./budget.ts";
import { type DecodedMethod, InvalidCode } from "./decode.ts";
import type { QuietLoop } from "./quiet-loops.ts";

/** The names that a method's generated source can use. Everything but numbers gets there as a constant `kN`. */
export class MethodScope {
  readonly constants = new Map<unknown, string>();
  readonly exposesLocals: boolean;
  readonly isProbed: boolean;
  readonly localCount: number;
  /** Local 0 never changes, so access to its fields is checked once, on entry, and they are kept in `own`. */
  readonly keepsReceiver: boolean;

  constructor(
    readonly machine: Machine,
    readonly method: BytecodeMethod,
    decoded: DecodedMethod,
    readonly site: number,
  ) {
    this.exposesLocals = machine.probes.some((probe) => probe.exposesLocals);
    this.isProbed = machine.probes.some((probe) => probe.atInstruction);
    this.localCount = method.argumentWords + method.header.maxLocals;
    this.keepsReceiver = !this.exposesLocals && method.argumentWords > 0 && !decoded.storesLocalZero;
  }

  constant(value: unknown): string {
    const name = this.constants.get(value) ?? `k${this.constants.size}`;
    this.constants.set(value, name);
    return name;
  }

  local(index: number): string {
    if (index >= this.localCount) throw new InvalidCode(messages.text("bad-local", { index }));
    return this.exposesLocals ? `locals[${index}]` : `l${index}`;
  }
}

/** One instruction as it is being translated. */
export class Step {
  readonly site: number;

  constructor(
    readonly scope: MethodScope,
    readonly out: BlockWriter,
    readonly instruction: DecodedInstruction,
    /** The quiet loop that it is in. */
    readonly loop: QuietLoop | undefined,
  ) {
    this.site = scope.site + instruction.offset;
  }

  get budget(): Budget {
    return budgetIn(this.loop);
  }

  /** The start of a call to `Operations`. */
  get slow(): string {
    return this.budget.at(this.site);
  }

  get next(): number {
    return this.instruction.offset + this.instruction.length;
  }

  /** The first operand may be one that the mnemonic implies. */
  operand(index = 0): number {
    return this.instruction.operands[index] ?? (this.instruction.opcode.implied as number);
  }

  entry<Kind extends LinkedEntry["kind"]>(kind: Kind, operandIndex = 0): Extract<LinkedEntry, { kind: Kind }> {
    const entry = this.scope.method.cap.pool[this.operand(operandIndex)];
    if (entry?.kind !== kind) throw this.badOperand();
    return entry as Extract<LinkedEntry, { kind: Kind }>;
  }

  badOperand(): InvalidCode {
    return new InvalidCode(messages.text("bad-operand", { mnemonic: this.instruction.opcode.name }));
  }
}

/** Gives the block's exit if the instruction ends it. */
export type Translator = (step: Step) => Exit | undefined;
