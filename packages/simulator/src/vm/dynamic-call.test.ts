import { expect, test } from "vitest";
import { DEFAULT_PROFILE } from "../profile.ts";
import { Runtime } from "../runtime/runtime.ts";
import { DynamicCall } from "./dynamic-call.ts";

test("a call through an interface of the API may have effects, though no loaded class implements it", () => {
  const runtime = new Runtime({ profile: DEFAULT_PROFILE, protocol: "T=1", probes: [] });
  const call = new DynamicCall(runtime.builtInClass("javacard/framework/PIN"), () => undefined, undefined);
  expect(call.formulas(runtime.machine)).toBeUndefined();
});
