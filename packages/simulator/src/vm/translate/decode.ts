// Finds a method's instructions by following its control flow: a loader sends nothing that says where a method ends.
import type { ExceptionHandler } from "@jckit/formats";
import {
  ByteReader,
  type DecodedInstruction,
  diagnosticsOf,
  OPERAND_SIZES,
  type Opcode,
  opcodeWithCode,
  readInstruction,
  stackWords,
} from "@jckit/model";
import type { Machine } from "../machine.ts";
import { messages } from "../messages.ts";
import type { BytecodeMethod } from "../method.ts";
import { findReturns, storedLocal } from "./subroutines.ts";

/** In bytecodes for each byte of code, so that translating cannot outlast the budget either. */
const DECODING_COST = 50;

/** Why a method cannot be translated. */
export class InvalidCode {
  constructor(
    readonly why: string,
    public offset?: number,
  ) {}
}

export interface DecodedMethod {
  readonly instructions: ReadonlyMap<number, DecodedInstruction>;
  /** The offsets at which basic blocks begin. */
  readonly leaders: ReadonlySet<number>;
  /** For the offset of each `ret`, the offsets at which the method may go on. */
  readonly resumptions: ReadonlyMap<number, ReadonlySet<number>>;
  /** With `astore`. */
  readonly storesLocalZero: boolean;
}

export function handlersAt(method: BytecodeMethod, offset: number): ExceptionHandler[] {
  return method.block.handlers.filter(({ start, length }) => offset >= start && offset < start + length);
}

function jumpTargets({ opcode, operands, cases }: DecodedInstruction): number[] {
  if (opcode.flow === undefined || opcode.flow === "resume" || operands.length === 0) return [];
  return [operands[0] as number].concat(cases.map(({ target }) => target));
}

function goesOn({ opcode: { flow } }: DecodedInstruction): boolean {
  return flow === undefined || flow === "branch";
}

function readAt(reader: ByteReader, offset: number): DecodedInstruction {
  if (offset < 0 || offset >= reader.end) throw new InvalidCode(messages.text("bad-target"));
  reader.offset = offset;
  try {
    return readInstruction(reader);
  } catch (error) {
    throw new InvalidCode(diagnosticsOf(error)[0]?.text ?? "", offset);
  }
}

function endOf({ offset, length }: DecodedInstruction): number {
  return offset + length;
}

/** Of the subroutines whose `ret` is among the instructions so far. */
function findResumptions(
  machine: Machine,
  method: BytecodeMethod,
  { instructions, resumptions: known }: DecodedMethod,
): Map<number, Set<number>> {
  const resumed = new Set([...known.values()].flatMap((offsets) => [...offsets]));
  const successors = (instruction: DecodedInstruction): DecodedInstruction[] => {
    machine.charge(DECODING_COST + method.block.handlers.length + instruction.cases.length);
    const comesBack = instruction.opcode.flow === "subroutine" && resumed.has(endOf(instruction));
    return [
      ...(goesOn(instruction) || comesBack ? [endOf(instruction)] : []),
      ...jumpTargets(instruction),
      ...handlersAt(method, instruction.offset).map(({ handler }) => handler),
    ].flatMap((offset) => instructions.get(offset) ?? []);
  };
  const returns = new Map<DecodedInstruction, number[]>();
  const resumptions = new Map<number, Set<number>>();
  machine.charge(DECODING_COST * instructions.size);
  for (const jsr of instructions.values()) {
    const entry = jsr.opcode.flow === "subroutine" && instructions.get(jsr.operands[0] as number);
    if (!entry) continue;
    const offsets = returns.get(entry) ?? findReturns(entry, successors);
    returns.set(entry, offsets);
    machine.charge(DECODING_COST * offsets.length);
    for (const ret of offsets) resumptions.set(ret, (resumptions.get(ret) ?? new Set<number>()).add(endOf(jsr)));
  }
  return resumptions;
}

function countPairs(resumptions: DecodedMethod["resumptions"]): number {
  return [...resumptions.values()].reduce((count, { size }) => count + size, 0);
}

/** Visits each reachable instruction until `isLast` returns true, and gives what was found by then. */
export function decodeMethod(
  machine: Machine,
  method: BytecodeMethod,
  isLast?: (instruction: DecodedInstruction) => boolean,
): DecodedMethod {
  const { bytes, boundaries } = method.block;
  const reader = new ByteReader(bytes);
  const leaders = new Set([method.start]);
  const instructions = new Map<number, DecodedInstruction>();
  const decoded = { instructions, leaders, resumptions: new Map<number, Set<number>>(), storesLocalZero: false };
  let decodedBytes = 0;
  let leadersDone = 0;
  let hasReturns = false;
  // A set's iteration takes in what is added meanwhile.
  for (const leader of leaders) {
    for (const { handler } of handlersAt(method, leader)) leaders.add(handler);
    for (let offset = leader; !instructions.has(offset); ) {
      const instruction = readAt(reader, offset);
      instructions.set(offset, instruction);
      decoded.storesLocalZero ||= storedLocal(instruction) === 0;
      decodedBytes += instruction.length;
      if (decodedBytes > bytes.length) throw new InvalidCode(messages.text("too-complex"), offset);
      machine.charge(DECODING_COST * instruction.length);
      if (isLast?.(instruction)) return decoded;
      offset += instruction.length;
      if (instruction.opcode.flow === undefined && !boundaries.has(offset) && !instructions.has(offset)) continue;
      hasReturns ||= instruction.opcode.flow === "resume";
      for (const target of jumpTargets(instruction)) leaders.add(target);
      if (goesOn(instruction)) leaders.add(offset);
      break;
    }
    leadersDone++;
    while (hasReturns && leadersDone === leaders.size) {
      const before = countPairs(decoded.resumptions);
      decoded.resumptions = findResumptions(machine, method, decoded);
      for (const offsets of decoded.resumptions.values()) for (const offset of offsets) leaders.add(offset);
      if (countPairs(decoded.resumptions) === before) break;
    }
  }
  return decoded;
}

/** Undefined if the code jumps, throws or is invalid before it comes to one. It makes no objects, as decoding would. */
function firstReturnInLine(machine: Machine, { block: { bytes }, start }: BytecodeMethod): Opcode | undefined {
  let offset = start;
  let opcode = opcodeWithCode(bytes[offset] as number);
  while (opcode && (opcode.flow === undefined || opcode.flow === "branch")) {
    offset++;
    for (let index = 0; index < opcode.operands.length; index++)
      offset += OPERAND_SIZES[opcode.operands[index] as keyof typeof OPERAND_SIZES];
    opcode = opcodeWithCode(bytes[offset] as number);
  }
  machine.charge(offset - start);
  return opcode?.flow === "return" ? opcode : undefined;
}

/** By the first return instruction that can be reached. Undefined if there is none. */
export function findResultWords(machine: Machine, method: BytecodeMethod): number | undefined {
  const inLine = firstReturnInLine(machine, method);
  if (inLine) return stackWords(inLine.pops);
  let words: number | undefined;
  try {
    decodeMethod(machine, method, ({ opcode }) => {
      if (opcode.flow === "return") words = stackWords(opcode.pops);
      return words !== undefined;
    });
  } catch (error) {
    // Calling it will tell what is wrong.
    if (!(error instanceof InvalidCode)) throw error;
  }
  return words;
}
