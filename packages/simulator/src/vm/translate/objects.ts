// Instructions on fields, arrays and types. Each tests inline for the usual case, and leaves the rest to `Operations`.
import { ARRAY_TYPES, stackWords } from "@jckit/model";
import type { ArrayKind, PrimitiveKind } from "../heap-object.ts";
import type { LookUps } from "../look-ups.ts";
import type { CastTarget, InstanceField, StaticField } from "../operations.ts";
import { WRAP } from "./arithmetic.ts";
import { type Operand, variable } from "./block-writer.ts";
import { MACHINE } from "./formulas.ts";
import type { Step, Translator } from "./method-scope.ts";

type Width = "byte" | "short" | "int";

const BYTES: Readonly<Record<Width, number>> = { byte: 1, short: 2, int: 4 };
const PRIMITIVES: readonly PrimitiveKind[] = ["boolean", "byte", "short", "int"];

/** A number needs brackets before a dot. */
export function dotted({ code }: Operand): string {
  const first = code.charAt(0);
  return first >= "0" && first <= "9" ? `(${code})` : code;
}

function pushResult({ out, instruction }: Step, result: Operand): undefined {
  out.push(result, stackWords(instruction.opcode.pushes));
}

function popValue({ out }: Step, width: Width): Operand {
  return out.pop(width === "int" ? 2 : 1);
}

/** In a quiet loop where the object is always the same, the variable that holds what `lookUp` says of it. */
function hoisted({ loop }: Step, object: Operand, lookUp: keyof LookUps, suffix = ""): string | undefined {
  return loop?.isFixed(object) ? loop.hoist(`op.lookUps.${lookUp}(${object.code})${suffix}`) : undefined;
}

function loadElement(part: "cells" | "slots", slowPath: "loadCell" | "loadSlot"): Translator {
  return (step: Step): undefined => {
    const { out } = step;
    const index = out.popSimple().code;
    const operand = out.popSimple();
    const array = dotted(operand);
    const element = out.temporary();
    const elements = hoisted(step, operand, part);
    const missed = elements
      ? `(${element.code}=${elements}[${index}])===undefined`
      : `${array}===null||${array}.key!==key||(${element.code}=${array}.${part}[${index}])===undefined`;
    out.emit(`if(${missed})${element.code}=${step.slow}.${slowPath}(${array},${index});`);
    pushResult(step, element);
  };
}

function storeCell(width: Width): Translator {
  return (step: Step): undefined => {
    const { out } = step;
    const value = out.simplify(popValue(step, width)).code;
    const index = out.popSimple().code;
    const operand = out.popSimple();
    const array = dotted(operand);
    const slow = `${step.slow}.storeCell(${array},${index},${value})`;
    const cells = hoisted(step, operand, "cells");
    const writable = cells && hoisted(step, operand, "writableCells");
    if (writable) {
      // The first write may open a persistent array.
      out.emit(`if(${index}>>>0<${writable})${cells}[${index}]=${value};else ${writable}=${slow};`);
    } else {
      const direct = `${array}!==null&&${array}.writeKey===key&&${index}>>>0<${array}.length`;
      out.emit(`if(${direct})${array}.cells[${index}]=${value};else ${slow};`);
    }
  };
}

/** The object whose contents are about to be read. */
function readable(step: Step, operand: Operand): string {
  const object = dotted(step.out.simplify(operand));
  step.out.emit(`if(${object}===null||${object}.key!==key)${step.slow}.accessible(${object});`);
  return object;
}

function popHolder({ out, scope, instruction }: Step): Operand {
  return instruction.opcode.name.endsWith("_this") ? variable(scope.local(0)) : out.pop();
}

function getField(step: Step): undefined {
  const { out, scope, loop } = step;
  const { slot } = step.entry("instanceField");
  const holder = popHolder(step);
  const slow = `${step.slow}.getField(${holder.code},${slot})`;
  const known = loop?.changes.has(`f${slot}`) ? undefined : hoisted(step, holder, "slots", `[${slot}]`);
  if (known) {
    const failed = `if(${known}===undefined)`;
    if (!out.body.includes(failed)) out.emit(`${failed}${slow};`);
    return pushResult(step, variable(known));
  }
  if (holder.code !== "l0" || !scope.keepsReceiver)
    return pushResult(step, out.compute(`${readable(step, holder)}.slots[${slot}]`));
  const value = out.temporary();
  out.emit(`if((${value.code}=own[${slot}])===undefined)${value.code}=${slow};`);
  pushResult(step, value);
}

function changedField(step: Step): InstanceField {
  const field = step.entry("instanceField");
  step.out.changes.push(`f${field.slot}`);
  return field;
}

function putField(width: Width): Translator {
  return (step: Step): undefined => {
    const { out, scope } = step;
    const field = changedField(step);
    const value = out.compute(popValue(step, width).code + WRAP[width]).code;
    const holder = dotted(out.simplify(popHolder(step)));
    const declaring = scope.constant(field.declaring);
    const hasField = `(${holder}.type===${declaring}||${holder}.type.supertypes.has(${declaring}))`;
    out.emit(`if(${holder}!==null&&${holder}.writeKey===key&&${hasField})${holder}.slots[${field.slot}]=${value};`);
    out.emit(`else ${step.slow}.putField(${holder},${scope.constant(field)},${value},${BYTES[width]});`);
  };
}

function putReferenceField(step: Step): undefined {
  const field = step.scope.constant(changedField(step));
  const value = step.out.pop().code;
  step.out.emit(`${step.slow}.putReferenceField(${popHolder(step).code},${field},${value});`);
}

function primitiveStatic(step: Step, width: Width): StaticField {
  const field = step.entry("staticField");
  const { slots, cells } = field.statics;
  if (field.offset < 2 * slots.length || field.offset + BYTES[width] > cells.length) throw step.badOperand();
  return field;
}

function referenceStatic(step: Step): StaticField {
  const field = step.entry("staticField");
  if (field.offset % 2 !== 0 || field.offset >= 2 * field.statics.slots.length) throw step.badOperand();
  return field;
}

function getReferenceStatic(step: Step): undefined {
  const { out, loop } = step;
  const { statics, offset } = referenceStatic(step);
  const code = `${step.scope.constant(statics.slots)}[${offset >> 1}]`;
  const known = loop?.changes.has("statics") ? undefined : loop?.hoist(code);
  pushResult(step, known ? variable(known) : out.compute(code));
}

function getStatic(width: Width): Translator {
  return (step: Step): undefined => {
    const { statics, offset } = primitiveStatic(step, width);
    const image = step.scope.constant(statics.cells);
    let code = `${image}[${offset}]`;
    for (let index = 1; index < BYTES[width]; index++) code = `(${code})<<8|${image}[${offset + index}]&255`;
    pushResult(step, step.out.compute(code));
  };
}

function putStatic(width: Width): Translator {
  return (step: Step): undefined => {
    const field = step.scope.constant(primitiveStatic(step, width));
    step.out.emit(`${step.slow}.putStatic(${field},${popValue(step, width).code}|0,${BYTES[width]});`);
  };
}

function primitiveKind(step: Step): PrimitiveKind {
  const kind = PRIMITIVES.find((candidate) => ARRAY_TYPES[candidate] === step.operand());
  if (!kind) throw step.badOperand();
  return kind;
}

function castTarget(step: Step): CastTarget {
  if (step.operand() === ARRAY_TYPES.class) return { kind: "instance", type: step.entry("class", 1).type };
  if (step.operand() === ARRAY_TYPES.reference) return { kind: "reference", type: step.entry("class", 1).type };
  return { kind: primitiveKind(step) };
}

function pushOperation(step: Step, operation: string, ...parts: string[]): undefined {
  pushResult(step, step.out.compute(`${step.slow}.${operation}(${parts.join(",")})`));
}

function newArray(step: Step, kind: ArrayKind, ...elementType: string[]): undefined {
  step.out.callees.push(MACHINE);
  pushOperation(step, "newArray", step.scope.constant(kind), step.out.pop().code, ...elementType);
}

export const OBJECTS = {
  aaload: loadElement("slots", "loadSlot"),
  baload: loadElement("cells", "loadCell"),
  saload: loadElement("cells", "loadCell"),
  iaload: loadElement("cells", "loadCell"),
  aastore: ({ out, slow }: Step): undefined => {
    const operands = out.popWords(3).map(({ code }) => code);
    out.emit(`${slow}.storeSlot(${operands.join(",")});`);
  },
  bastore: storeCell("byte"),
  sastore: storeCell("short"),
  iastore: storeCell("int"),
  arraylength: (step: Step): undefined =>
    pushResult(step, step.out.compute(`${readable(step, step.out.pop())}.length`)),
  getfield_a: getField,
  getfield_b: getField,
  getfield_s: getField,
  getfield_i: getField,
  putfield_a: putReferenceField,
  putfield_b: putField("byte"),
  putfield_s: putField("short"),
  putfield_i: putField("int"),
  getstatic_a: getReferenceStatic,
  getstatic_b: getStatic("byte"),
  getstatic_s: getStatic("short"),
  getstatic_i: getStatic("int"),
  putstatic_a: (step: Step): undefined => {
    const field = step.scope.constant(referenceStatic(step));
    step.out.changes.push("statics");
    step.out.emit(`${step.slow}.putStaticReference(${field},${step.out.pop().code});`);
  },
  putstatic_b: putStatic("byte"),
  putstatic_s: putStatic("short"),
  putstatic_i: putStatic("int"),
  new: (step: Step): undefined => {
    const { type } = step.entry("class");
    if (type.isInterface) throw step.badOperand();
    pushOperation(step, "newInstance", step.scope.constant(type));
  },
  newarray: (step: Step): undefined => newArray(step, primitiveKind(step)),
  anewarray: (step: Step): undefined => newArray(step, "reference", step.scope.constant(step.entry("class").type)),
  instanceof: (step: Step): undefined =>
    pushOperation(step, "isInstance", step.out.pop().code, step.scope.constant(castTarget(step))),
  checkcast: (step: Step): undefined => {
    const object = step.out.popSimple();
    step.out.emit(`${step.slow}.checkCast(${object.code},${step.scope.constant(castTarget(step))});`);
    step.out.push(object);
  },
} satisfies Record<string, Translator>;
