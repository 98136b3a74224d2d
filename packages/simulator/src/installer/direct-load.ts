import { type ComponentBytes, loadFile } from "@jckit/formats";
import { isSelectable } from "../globalplatform/life-cycle.ts";
import type { AppletInstance } from "../runtime/applets.ts";
import { Refusal } from "../runtime/refusal.ts";
import type { Runtime } from "../runtime/runtime.ts";

/**
 * Does what a download to the installer ends in, without a command for every 32 bytes. False, with nothing loaded,
 * if the card refuses: a real download then tells at which step, and with which status word.
 */
export function loadDirectly(runtime: Runtime, components: ComponentBytes): boolean {
  if (!isSelectable(runtime, runtime.applets.builtIn[0] as AppletInstance)) return false;
  try {
    runtime.manager.load(loadFile(components));
    return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}
