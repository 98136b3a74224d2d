// Turns a method into a JavaScript function. Only numbers from the CAP file reach the generated source.
import { type DecodedInstruction, type Mnemonic, type Opcode, stackWords } from "@jckit/model";
import { Fault } from "../failures.ts";
import type { Machine } from "../machine.ts";
import { messages } from "../messages.ts";
import type { BytecodeMethod, Code } from "../method.ts";
import { ARITHMETIC } from "./arithmetic.ts";
import { BlockWriter } from "./block-writer.ts";
import { type Block, type Catch, type Exit, exitTargets } from "./blocks.ts";
import { CALLS } from "./calls.ts";
import { CONTROL } from "./control.ts";
import { type DecodedMethod, decodeMethod, handlersAt, InvalidCode } from "./decode.ts";
import { type Formula, FormulaScope } from "./formulas.ts";
import { joinFlat, joinNested, writeOnlyBlock } from "./join-blocks.ts";
import { placeBlocks } from "./loops.ts";
import { MethodScope, Step, type Translator } from "./method-scope.ts";
import { OBJECTS } from "./objects.ts";
import { findQuietLoops, type QuietLoop } from "./quiet-loops.ts";

/** A mnemonic without the suffix that only tells how its operand is encoded. */
type Family<Name> = Name extends `${infer Base}_${EncodingSuffix}` ? Base : Name;
type EncodingSuffix = (typeof ENCODING_SUFFIXES)[number];
const ENCODING_SUFFIXES = ["w", "this", "m1", "0", "1", "2", "3", "4", "5"] as const;
const MOST_HANDLER_EDGES = 50_000;
/** In instructions. */
const LONGEST_FORMULA = 32;

function reserved(step: Step): never {
  throw step.badOperand();
}

const RESERVED = { impdep1: reserved, impdep2: reserved };
const TABLES: readonly Partial<Record<Translated, Translator>>[] = [ARITHMETIC, CONTROL, OBJECTS, CALLS, RESERVED];
type Translated = keyof (typeof ARITHMETIC & typeof CONTROL & typeof OBJECTS & typeof CALLS & typeof RESERVED);

const translatorsByCode: (Translator | undefined)[] = new Array(256);

/** It does not compile if a family has no translator. */
function familyOf(name: Mnemonic): Translated {
  const split = name.lastIndexOf("_");
  const hasSuffix = ENCODING_SUFFIXES.includes(name.slice(split + 1) as EncodingSuffix);
  return (hasSuffix ? name.slice(0, split) : name) as Family<Mnemonic>;
}

function findTranslator(family: Translated): Translator {
  return TABLES.find((table) => family in table)?.[family] as Translator;
}

function translatorOf({ code, name }: Opcode): Translator {
  translatorsByCode[code] ??= findTranslator(familyOf(name));
  return translatorsByCode[code];
}

/** Numbered variables, each after a comma. */
function names(prefix: string, from: number, to: number, suffix = ""): string {
  let list = "";
  for (let index = from; index < to; index++) list += `,${prefix}${index}${suffix}`;
  return list;
}

/** The code of the value that the instruction returns, if it returns one and a probe may see it. */
function exposedResult({ scope, out, instruction: { opcode } }: Step): string[] {
  const words = scope.exposesLocals && opcode.flow === "return" ? stackWords(opcode.pops) : 0;
  const result = words > 0 ? out.stack.at(-words) : undefined;
  return result ? [result.code] : [];
}

class MethodTranslation {
  private readonly blocks = new Map<number, Block>();
  /** How deep the operand stack is as each block begins. */
  private readonly depths = new Map<number, number>();
  private temporaries = 0;
  private deepest = 0;
  private handlerEdges = 0;

  constructor(
    private readonly scope: MethodScope,
    private readonly decoded: DecodedMethod,
  ) {}

  source(): string {
    const { method, site, localCount, exposesLocals } = this.scope;
    this.reach(method.start, 0);
    // A map's iteration takes in what is added meanwhile.
    this.depths.forEach((depth, offset) => void this.blocks.set(offset, this.writeBlock(offset, depth)));
    const body = this.join();
    const usesOwn = body.includes("=own[");
    const variables =
      names("l", method.argumentWords, localCount, "=0") +
      names("s", 0, this.deepest, "=0") +
      names("t", 0, this.temporaries) +
      (usesOwn || body.includes("=key") ? ",key=vm.key" : "") +
      (body.includes("=owner") ? ",owner=vm.owner" : "") +
      (usesOwn ? ",own=l0!==null&&l0.key===key?l0.slots:op.lookUps.slots(l0)" : "") +
      (exposesLocals ? `,locals=vm.callStack.locals[sp]=[${names("l", 0, localCount).slice(1)}]` : "");
    // Without a loop, only calls can make a method outlast the budget.
    const spent = [...this.blocks.values()].some(({ callees }) => callees.length > 0) ? "||vm.fuel<0" : "";
    return [
      // The brackets make the host compile it at once, and not parse it twice.
      `return(function(sp${names("l", 0, method.argumentWords)}){`,
      `if((sp+=${method.frameWords})>vm.stackPeak${spent})op.enter(sp,${site + method.start},${method.frameWords});`,
      variables && `var ${variables.slice(1)};`,
      `${body}})`,
    ].join("\n");
  }

  /** Of a method that is one block. */
  formula(): Formula | undefined {
    const { method } = this.scope;
    const { body, exit, bytecodes } = this.writeBlock(method.start, 0);
    const code = exit.kind === "end" ? exit.result : undefined;
    return body === "" && code !== undefined ? { method, pieces: code.split("#"), bytecodes } : undefined;
  }

  private join(): string {
    const { isProbed, machine, method } = this.scope;
    const first = this.blocks.get(method.start) as Block;
    if (first.exit.kind === "end" && first.catches.length === 0) return writeOnlyBlock(first);
    const placements = placeBlocks(this.blocks, method.start);
    if (!placements) return joinFlat(this.blocks, method.start);
    // A probe's callback is a call.
    const loops = isProbed ? new Map<never, never>() : findQuietLoops(machine, placements);
    loops.forEach((loop) => void this.writeAgainIn(loop));
    return joinNested(placements, method.start, loops);
  }

  /** Loops are known only once all blocks are written. A block without calls or `Operations` is right as it is. */
  private writeAgainIn(loop: QuietLoop): void {
    for (const node of loop.members) {
      const { offset, body, callees } = node.block;
      if (callees.length === 0 && !body.includes("op.at")) continue;
      node.block = this.writeBlock(offset, this.depths.get(offset) as number, loop);
    }
  }

  private reach(offset: number, depth: number): void {
    if ((this.depths.get(offset) ?? depth) !== depth) throw new InvalidCode(messages.text("stack-mismatch"), offset);
    this.depths.set(offset, depth);
    this.deepest = Math.max(this.deepest, depth);
  }

  private writeBlock(offset: number, depth: number, loop?: QuietLoop): Block {
    const { scope, decoded } = this;
    const out = new BlockWriter(depth);
    let bytecodes = 0;
    let exit: Exit | undefined;
    for (let next = offset; !exit; bytecodes++) {
      const step = new Step(scope, out, decoded.instructions.get(next) as DecodedInstruction, loop);
      exit = this.writeInstruction(step);
      next = step.next;
      if (exit?.kind === "resume") this.reachResumptions(step);
      if (exit || !decoded.leaders.has(next)) continue;
      out.settle();
      exit = { kind: "goto", target: next };
    }
    exitTargets(exit).forEach((target) => void this.reach(target, out.stack.length));
    this.temporaries = Math.max(this.temporaries, out.temporaries);
    const { body, callees, changes } = out;
    const catches = this.blocks.get(offset)?.catches ?? this.catchesAt(offset);
    return { offset, site: scope.site + offset, bytecodes, callees, changes, body, exit, catches };
  }

  private reachResumptions({ out, instruction }: Step): void {
    for (const target of this.decoded.resumptions.get(instruction.offset) ?? []) this.reach(target, out.stack.length);
    this.deepest = Math.max(this.deepest, out.stack.length);
  }

  private writeProbes(step: Step): void {
    const { scope, out, instruction } = step;
    for (const probe of scope.machine.probes) {
      const callback = probe.atInstruction?.(scope.method, instruction);
      if (!callback) continue;
      if (scope.exposesLocals) out.computeAll();
      out.emit(`${step.slow}.run(${[scope.constant(callback), ...exposedResult(step)]});`);
    }
  }

  private writeInstruction(step: Step): Exit | undefined {
    const { scope, instruction } = step;
    if (scope.isProbed) this.writeProbes(step);
    try {
      return translatorOf(instruction.opcode)(step);
    } catch (error) {
      if (error instanceof InvalidCode) error.offset ??= instruction.offset;
      throw error;
    }
  }

  private catchesAt(offset: number): Catch[] {
    const { scope } = this;
    return handlersAt(scope.method, offset).map(({ handler, catchType }) => {
      if (++this.handlerEdges > MOST_HANDLER_EDGES) throw new InvalidCode(messages.text("too-complex"), offset);
      this.reach(handler, 1);
      if (catchType === 0) return { condition: "true", target: handler };
      const entry = scope.method.cap.pool[catchType];
      if (entry?.kind !== "class") throw new InvalidCode(messages.text("wrong-type"), handler);
      return { condition: `s0.type.supertypes.has(${scope.constant(entry.type)})`, target: handler };
    });
  }
}

export function translate(machine: Machine, method: BytecodeMethod): Code {
  try {
    if (method.header.abstract) throw new InvalidCode(messages.text("abstract-method"));
    const decoded = decodeMethod(machine, method);
    const scope = new MethodScope(machine, method, decoded, machine.callStack.siteOfMethod(method));
    const source = new MethodTranslation(scope, decoded).source();
    const parameters = ["vm", "op", "sites", "imul", ...scope.constants.values()];
    const factory = new Function(parameters.join(), `"use strict";${source}`);
    return factory(machine, machine.operations, machine.callStack.sites, Math.imul, ...scope.constants.keys());
  } catch (error) {
    if (!(error instanceof InvalidCode)) throw error;
    const frame = { method, offset: error.offset ?? method.start };
    throw new Fault(messages.error("invalid-code", { why: error.why }), [frame, ...machine.stack()]);
  }
}

export function findFormula(machine: Machine, method: BytecodeMethod): Formula | undefined {
  let count = 0;
  let returns = false;
  try {
    const decoded = decodeMethod(machine, method, ({ opcode: { flow } }) => {
      returns = flow === "return";
      return flow !== undefined || ++count > LONGEST_FORMULA;
    });
    // A formula cannot fail, so it needs no site.
    return returns
      ? new MethodTranslation(new FormulaScope(machine, method, decoded, 0), decoded).formula()
      : undefined;
  } catch (error) {
    // Calling it will tell what is wrong.
    if (error instanceof InvalidCode) return undefined;
    throw error;
  }
}
