import { OPCODE_TABLE } from "./opcode-table.ts";

export type Mnemonic = (typeof OPCODE_TABLE)[number]["name"];

/** `words` is the nibble pair of `dup_x` and `swap_x`; `table` and `lookup` are whole switch bodies. */
export type OperandKind = (typeof OPCODE_TABLE)[number]["operands"][number];

/** An int takes two words, the others one. */
export type StackKind = "short" | "int" | "ref" | "address";

export interface Opcode {
  readonly code: number;
  readonly name: Mnemonic;
  readonly operands: readonly OperandKind[];
  /** Deepest first. `astore` also takes a return address. */
  readonly pops: readonly StackKind[];
  readonly pushes: readonly StackKind[];
  /** The stack effect depends on operands or on the callee, and is not in `pops` and `pushes`. */
  readonly irregular?: true;
  /** The constant or local that the mnemonic itself names. */
  readonly implied?: number;
  /** Absent when execution simply goes on. */
  readonly flow?: "branch" | "jump" | "switch" | "subroutine" | "resume" | "return" | "throw";
  readonly wide?: Mnemonic;
}

export const OPCODES: readonly Opcode[] = OPCODE_TABLE;

/** The table is in the order of the codes, which have no gap but before the two reserved ones. */
export function opcodeWithCode(code: number): Opcode | undefined {
  const opcode = OPCODES[code];
  return opcode?.code === code ? opcode : searchOpcode(code);
}

/** Apart, since V8 makes room for what a closure captures at every call of the function around it. */
function searchOpcode(code: number): Opcode | undefined {
  return OPCODES.find((candidate) => candidate.code === code);
}

let opcodesByName: ReadonlyMap<string, Opcode> | undefined;

function byName(): ReadonlyMap<string, Opcode> {
  opcodesByName ??= new Map(OPCODES.map((opcode) => [opcode.name, opcode]));
  return opcodesByName;
}

export function opcodeNamed(name: Mnemonic): Opcode {
  return byName().get(name) as Opcode;
}

export function isMnemonic(text: string): text is Mnemonic {
  return byName().has(text);
}

/** The bytes that each operand takes; a switch body's size depends on its cases. */
export const OPERAND_SIZES = {
  byte: 1,
  short: 2,
  int: 4,
  local: 1,
  branch8: 1,
  branch16: 2,
  pool8: 1,
  pool16: 2,
  arrayType: 1,
  words: 1,
  count: 1,
  token: 1,
} as const satisfies Record<Exclude<OperandKind, "table" | "lookup">, number>;

/** The `arrayType` operand. `class` is the code of `checkcast` and `instanceof` for a type that is no array. */
export const ARRAY_TYPES = { class: 0, boolean: 10, byte: 11, short: 12, int: 13, reference: 14 } as const;

export function stackWords(kinds: readonly StackKind[]): number {
  let words = kinds.length;
  for (let index = 0; index < kinds.length; index++) if (kinds[index] === "int") words++;
  return words;
}
