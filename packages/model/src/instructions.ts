import type { ByteReader } from "./byte-reader.ts";
import { hex } from "./hex.ts";
import { messages } from "./messages.ts";
import { type Opcode, opcodeWithCode } from "./opcodes.ts";

export interface SwitchCase {
  readonly match: number;
  readonly target: number;
}

/** Offsets and targets count from the start of the reader's data. A target may lie anywhere: the verifier judges that. */
export interface DecodedInstruction {
  readonly opcode: Opcode;
  readonly offset: number;
  readonly length: number;
  /** In the opcode's order. A branch holds its target; a switch has one operand, its default target. */
  readonly operands: readonly number[];
  /** Empty unless this is a switch. */
  readonly cases: readonly SwitchCase[];
}

const NO_CASES: readonly SwitchCase[] = [];
const NO_OPERANDS: readonly number[] = [];

function readCases(reader: ByteReader, opcode: Opcode, start: number): SwitchCase[] {
  const readMatch = (): number => (opcode.pops[0] === "int" ? reader.s4() : reader.s2());
  if (opcode.operands[0] === "lookup") {
    return reader.list(reader.u2(), () => ({ match: readMatch(), target: start + reader.s2() }));
  }
  const low = readMatch();
  const high = readMatch();
  if (high < low) throw messages.failure("switch-bounds", { low, high }, reader.location(start));
  let match = low;
  return reader.list(high - low + 1, () => ({ match: match++, target: start + reader.s2() }));
}

/** Reads the instruction at the reader's offset. */
export function readInstruction(reader: ByteReader): DecodedInstruction {
  const offset = reader.offset;
  const code = reader.u1();
  const opcode = opcodeWithCode(code);
  if (!opcode) throw messages.failure("unknown-opcode", { opcode: hex(code) }, reader.location(offset));
  if (opcode.operands.length === 0) return { opcode, offset, length: 1, operands: NO_OPERANDS, cases: NO_CASES };
  // Of the exact length: an array that grows by `push` reserves room for 17 items.
  const operands = new Array<number>(opcode.operands.length);
  let cases = NO_CASES;
  for (let index = 0; index < opcode.operands.length; index++) {
    switch (opcode.operands[index]) {
      case "byte":
        operands[index] = reader.s1();
        break;
      case "short":
        operands[index] = reader.s2();
        break;
      case "int":
        operands[index] = reader.s4();
        break;
      case "pool16":
        operands[index] = reader.u2();
        break;
      case "branch8":
        operands[index] = offset + reader.s1();
        break;
      case "branch16":
        operands[index] = offset + reader.s2();
        break;
      case "table":
      case "lookup":
        operands[index] = offset + reader.s2();
        cases = readCases(reader, opcode, offset);
        break;
      default:
        operands[index] = reader.u1();
    }
  }
  return { opcode, offset, length: reader.offset - offset, operands, cases };
}
