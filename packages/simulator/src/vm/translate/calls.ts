// The four invocations.
import type { DynamicCall } from "../dynamic-call.ts";
import type { Method } from "../method.ts";
import type { Operand } from "./block-writer.ts";
import type { Exit } from "./blocks.ts";
import { UNREACHED } from "./control.ts";
import { type Callee, inPlace } from "./formulas.ts";
import type { Step, Translator } from "./method-scope.ts";
import { dotted } from "./objects.ts";

function callOf(target: string, words: readonly Operand[]): string {
  return `${target}.run(${words.reduce((list, { code }) => `${list},${code}`, "sp")})`;
}

interface Call {
  readonly callee: Callee;
  readonly words: Operand[];
  /** Undefined if no loaded implementation returns. */
  readonly resultWords: number | undefined;
  /** Where the receiver decides: code that gives the method in the usual case, and otherwise nothing. */
  readonly dispatched?: string;
  /** Code that gives the method in every case. */
  readonly target: string;
}

function emitOrdinaryCall({ out, site }: Step, { callee, words, resultWords, dispatched, target }: Call): void {
  const call = callOf(dispatched ? `(${dispatched}??${target})` : target, words);
  out.callees.push(callee);
  out.emit(`sites[sp]=${site};`);
  if (resultWords) out.push(out.compute(call), resultWords);
  else out.emit(`${call};`);
}

function emitQuietCall(step: Step, { callee, words, resultWords, dispatched, target }: Call): void {
  const { out, scope, budget } = step;
  const simple = words.map((word) => out.simplify(word));
  const chosen = dispatched && out.compute(dispatched).code;
  const result = out.temporary();
  const formulas = callee.formulas(scope.machine)?.filter(({ method }) => method.argumentWords === words.length) ?? [];
  const cases = formulas.map((formula) => inPlace(step, formula, simple, result.code, chosen));
  out.emit(`${cases.join("")}{${step.slow};${result.code}=${callOf(target, simple)};${budget.takeBack}}`);
  out.push(result, resultWords ?? 0);
}

function emitCall(step: Step, call: Call): Exit | undefined {
  if (step.loop) emitQuietCall(step, call);
  else emitOrdinaryCall(step, call);
  if (call.resultWords !== undefined) return undefined;
  step.out.emit(`${step.slow}.unexpectedFlow();`);
  return UNREACHED;
}

function emitDirectCall(step: Step, method: Method, words: Operand[]): Exit | undefined {
  return emitCall(step, {
    callee: method,
    words,
    resultWords: method.resultWords(),
    target: step.scope.constant(method),
  });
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
  return emitDirectCall(step, method, step.out.popWords(method.argumentWords));
}

function invokeSpecial(step: Step): Exit | undefined {
  const isSuperCall = step.scope.method.cap.pool[step.operand()]?.kind === "superMethod";
  const { method } = step.entry(isSuperCall ? "superMethod" : "staticMethod");
  const words = popReceiverAndArguments(step, method.argumentWords);
  const receiver = dotted(words[0]);
  step.out.emit(`if(${receiver}===null||${receiver}.key!==key)${step.slow}.object(${receiver});`);
  return emitDirectCall(step, method, words);
}

function invokeDynamic(step: Step, call: DynamicCall, declaredWords?: number): Exit | undefined {
  const { scope } = step;
  const model = call.model(scope.machine);
  const argumentWords = declaredWords ?? model?.argumentWords;
  if (argumentWords === undefined) throw step.badOperand();
  const words = popReceiverAndArguments(step, argumentWords);
  const receiver = dotted(words[0]);
  const isDirect = `${receiver}!==null&&${receiver}.directCaller===owner`;
  const dispatched = `(${isDirect}?${scope.constant(call.targets)}[${receiver}.classId]:null)`;
  const target = `${step.slow}.target(${scope.constant(call)},${receiver})`;
  return emitCall(step, { callee: call, words, resultWords: model?.resultWords(), dispatched, target });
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
