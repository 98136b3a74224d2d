// The four invocations.
import type { DynamicCall } from "../dynamic-call.ts";
import type { Operand } from "./block-writer.ts";
import type { Exit } from "./blocks.ts";
import { UNREACHED } from "./control.ts";
import type { Step, Translator } from "./method-scope.ts";
import { dotted } from "./objects.ts";

/** With no `resultWords`, no loaded implementation returns, and so the block ends here. */
function emitCall(step: Step, target: string, words: Operand[], resultWords: number | undefined): Exit | undefined {
  const { out } = step;
  const call = `${target}.run(${words.reduce((list, { code }) => `${list},${code}`, "sp")})`;
  out.calls = true;
  out.emit(`sites[sp]=${step.site};`);
  if (resultWords) out.push(out.compute(call), resultWords);
  else out.emit(`${call};`);
  if (resultWords !== undefined) return undefined;
  out.emit(`${step.slow}.unexpectedFlow();`);
  return UNREACHED;
}

/** The receiver comes first, in a form that can be repeated. */
function popReceiverAndArguments(step: Step, count: number): [Operand, ...Operand[]] {
  const words = step.out.popWords(count);
  if (!words[0]) throw step.badOperand();
  words[0] = step.out.simplify(words[0]);
  return words as [Operand, ...Operand[]];
}

function invokeStatic(step: Step): Exit | undefined {
  const { method } = step.entry("staticMethod");
  return emitCall(step, step.scope.constant(method), step.out.popWords(method.argumentWords), method.resultWords());
}

function invokeSpecial(step: Step): Exit | undefined {
  const isSuperCall = step.scope.method.cap.pool[step.operand()]?.kind === "superMethod";
  const { method } = step.entry(isSuperCall ? "superMethod" : "staticMethod");
  const words = popReceiverAndArguments(step, method.argumentWords);
  const receiver = dotted(words[0]);
  step.out.emit(`if(${receiver}===null||${receiver}.key!==key)${step.slow}.object(${receiver});`);
  return emitCall(step, step.scope.constant(method), words, method.resultWords());
}

function invokeDynamic(step: Step, call: DynamicCall, declaredWords?: number): Exit | undefined {
  const { scope } = step;
  const model = call.model(scope.machine);
  const argumentWords = declaredWords ?? model?.argumentWords;
  if (argumentWords === undefined) throw step.badOperand();
  const words = popReceiverAndArguments(step, argumentWords);
  const receiver = dotted(words[0]);
  const isDirect = `${receiver}!==null&&${receiver}.directCaller===owner`;
  const known = `(${isDirect}?${scope.constant(call.targets)}[${receiver}.classId]:null)`;
  const target = `(${known}??${step.slow}.target(${scope.constant(call)},${receiver}))`;
  return emitCall(step, target, words, model?.resultWords());
}

function invokeInterface(step: Step): Exit | undefined {
  const { type } = step.entry("class", 1);
  if (!type.isInterface) throw step.badOperand();
  return invokeDynamic(step, step.scope.method.cap.interfaceCall(type, step.operand(2)), step.operand(0));
}

export const CALLS = {
  invokestatic: invokeStatic,
  invokespecial: invokeSpecial,
  invokevirtual: (step: Step): Exit | undefined => invokeDynamic(step, step.entry("virtualMethod").call),
  invokeinterface: invokeInterface,
} satisfies Record<string, Translator>;
