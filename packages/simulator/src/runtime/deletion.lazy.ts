// Deleting applets and packages (runtime environment specification, 11.3.4).
import type { LoadedCap } from "../link/loaded-cap.ts";
import { LoadedClass } from "../link/loaded-class.ts";
import type { HeapObject } from "../vm/heap-object.ts";
import type { AppletInstance } from "./applets.ts";
import { reachableFrom } from "./collector.ts";
import { messages } from "./messages.ts";
import { Refusal } from "./refusal.ts";
import type { Runtime } from "./runtime.ts";

function checkDeletable({ channels }: Runtime, applet: AppletInstance): void {
  const { aid } = applet;
  if (channels.isActive(applet)) throw new Refusal("applet-active", messages.error("applet-active", { aid }));
  if (!applet.cap) throw new Refusal("built-in", messages.error("built-in", { aid }));
}

function tellOfDeletion(runtime: Runtime, applets: readonly AppletInstance[]): void {
  for (const applet of applets) checkDeletable(runtime, applet);
  for (const { aid, owner, object } of applets) {
    if (!runtime.isInstance(object, "javacard/framework/AppletEvent")) continue;
    const outcome = runtime.runAs(owner, () => runtime.invoke(object, "uninstall()V"));
    runtime.causes.reportOutcome(outcome, messages.later("during-uninstall", { aid }));
    runtime.channels.clearIfInactive({ owner });
  }
}

/** What the applets and packages that stay can reach. The runtime's own references never hold a deletion up. */
function inUse(runtime: Runtime, applets: readonly AppletInstance[], cap: LoadedCap | undefined): HeapObject[] {
  const staying = runtime.applets.installed.filter((applet) => !applets.includes(applet));
  const statics = runtime.library.caps.filter((other) => other !== cap).map((other) => other.statics);
  return [...reachableFrom([...staying.map(({ object }) => object), ...statics], ({ owner }) => owner.context > 0)];
}

function belongsTo({ owner, type, elementType }: HeapObject, cap: LoadedCap): boolean {
  const itsClass = elementType ?? type;
  return owner.context === cap.context || (itsClass instanceof LoadedClass && itsClass.cap === cap);
}

function remove(runtime: Runtime, applets: readonly AppletInstance[], cap: LoadedCap | undefined): void {
  const { heap } = runtime;
  tellOfDeletion(runtime, applets);
  const used = inUse(runtime, applets, cap);
  const needed = applets.find(({ owner }) => used.some((object) => object.owner === owner));
  if (needed) throw new Refusal("applet-in-use", messages.error("applet-in-use", { aid: needed.aid }));
  if (cap && used.some((object) => belongsTo(object, cap))) {
    throw new Refusal("package-in-use", messages.error("package-objects-in-use", { aid: cap.aid }));
  }
  for (const applet of applets) runtime.applets.remove(applet);
  if (cap) runtime.library.remove(cap);
  const owners = new Set(applets.map(({ owner }) => owner));
  for (const object of heap.objects) if (owners.has(object.owner) || (cap && belongsTo(object, cap))) heap.free(object);
  heap.forgetDiscarded();
  runtime.collector.collect();
}

export function deleteApplets(runtime: Runtime, applets: readonly AppletInstance[]): void {
  remove(runtime, applets, undefined);
}

export function deletePackage(runtime: Runtime, cap: LoadedCap, withApplets: boolean): void {
  const { aid } = cap;
  const applets = runtime.applets.installed.filter((applet) => applet.cap === cap);
  if (applets.length > 0 && !withApplets)
    throw new Refusal("package-has-applets", messages.error("package-has-applets", { aid }));
  const importer = runtime.library.caps.find(({ imports }) => imports.some((imported) => imported.cap === cap));
  if (importer)
    throw new Refusal("package-in-use", messages.error("package-imported", { aid, importer: importer.aid }));
  remove(runtime, applets, cap);
}
