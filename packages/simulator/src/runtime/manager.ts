// Loading, installing and deleting, for the installer and for any other built-in applet that manages the card.
import {
  type CapFile,
  decodeCap,
  HEADER_FLAGS,
  type Header,
  loadFile,
  type PackageInfo,
  splitLoadFile,
} from "@jckit/formats";
import type { Target } from "@jckit/model";
import { type Aid, type Diagnostic, diagnosticsOf, NEWEST_TARGET } from "@jckit/model";
import { systemException } from "../api/exceptions.ts";
import { messages as apiMessages } from "../api/messages.ts";
import { type LinkablePackage, LoadedCap } from "../link/loaded-cap.ts";
import { makeStatics } from "../link/static-image.ts";
import { Thrown } from "../vm/failures.ts";
import type { HeapObject, Owner } from "../vm/heap-object.ts";
import type { Method } from "../vm/method.ts";
import type { AppletInstance } from "./applets.ts";
import { deleteApplets, deletePackage } from "./deletion.lazy.ts";
import { messages } from "./messages.ts";
import { Refusal, type RefusalReason } from "./refusal.ts";
import type { Runtime } from "./runtime.ts";

/** Where the reference simulator has `install`'s parameters, less the length of the applet's AID. */
const PARAMETERS_OFFSET = 7;

interface Installation {
  readonly owner: Owner;
  readonly cap: LoadedCap;
  readonly classAid: Aid;
  readonly instanceAid: Aid;
  readonly onRegister: ((applet: AppletInstance) => void) | undefined;
  applet?: AppletInstance;
}

/** Each method leaves the card as it was if it throws a `Refusal`. Catch that with `attempt`. */
export class Manager {
  private installation: Installation | undefined;

  constructor(private readonly runtime: Runtime) {}

  /** Runs `work`. If the card refuses it, reports the cause to the user and throws what `refuse` makes of the reason. */
  attempt<Result>(work: () => Result, refuse: (reason: RefusalReason) => unknown): Result {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      for (const cause of error.causes) this.runtime.causes.report(cause);
      throw refuse(error.reason);
    }
  }

  private get platform(): Target {
    const { platform } = this.runtime.profile;
    return platform === "any" ? NEWEST_TARGET : platform;
  }

  /** `load` makes this check and the next two itself. They are for refusing a download early. */
  checkHeader({ aid, flags, packages }: Header): void {
    const { library, profile } = this.runtime;
    if (flags & HEADER_FLAGS.int && !profile.int) throw new Refusal("no-int", messages.error("no-int", { aid }));
    for (const taken of [aid, ...packages.map((each) => each.aid)]) {
      if (!library.capWith(taken) && !library.apiPackage(taken, NEWEST_TARGET)) continue;
      throw new Refusal("duplicate-package", messages.error("duplicate-package", { aid: taken }));
    }
    const atLimit = (setting: "packages" | "appletPackages"): Diagnostic =>
      messages.error("limit", { setting, limit: profile[setting] });
    if (library.caps.length >= profile.packages) throw new Refusal("too-many-packages", atLimit("packages"));
    const appletPackages = library.caps.filter(({ installers }) => installers.size > 0).length;
    if (flags & HEADER_FLAGS.applet && appletPackages >= profile.appletPackages) {
      throw new Refusal("too-many-applet-packages", atLimit("appletPackages"));
    }
  }

  resolveImports(imports: readonly PackageInfo[]): LinkablePackage[] {
    return imports.map((wanted) => {
      try {
        return this.runtime.library.resolveImport(wanted, this.platform);
      } catch (error) {
        throw new Refusal("missing-import", ...diagnosticsOf(error));
      }
    });
  }

  checkApplets(applets: CapFile["applets"]): void {
    for (const { aid } of applets ?? []) {
      const isBuiltIn = this.runtime.applets.builtIn.some((applet) => applet.aid.equals(aid));
      if (isBuiltIn || this.capWithApplet(aid))
        throw new Refusal("duplicate-applet", messages.error("duplicate-applet", { aid }));
    }
  }

  capWithApplet(classAid: Aid): LoadedCap | undefined {
    return this.runtime.library.caps.find(({ installers }) => installers.has(classAid.hex));
  }

  /** `bytes` are the components one after another, as a loader sends them. */
  load(bytes: Uint8Array): LoadedCap {
    const { runtime } = this;
    const { heap, library } = runtime;
    heap.beginInstallation();
    try {
      const components = splitLoadFile(bytes);
      const file = decodeCap(components);
      this.checkHeader(file.header);
      const imports = this.resolveImports(file.imports);
      this.checkApplets(file.applets);
      const context = heap.nextId++;
      const code = loadFile(components);
      const statics = makeStatics(runtime.machine, { id: context, context }, file.staticFields);
      if (!runtime.rom.holds(file.header.aid)) heap.reserve(statics, "persistent", residentBytes(file));
      const cap = new LoadedCap(library, { file, loadFile: code, imports, statics });
      heap.journal.commitInstallation();
      library.add(cap);
      runtime.names.add(file);
      for (const method of cap.missingMethods()) {
        runtime.causes.report(messages.warning("needs-missing-method", { aid: cap.aid, method }));
      }
      return cap;
    } catch (error) {
      heap.abortInstallation();
      throw this.loadRefusal(error);
    }
  }

  private loadRefusal(error: unknown): Refusal {
    if (error instanceof Refusal) return error;
    if (error instanceof Thrown)
      return new Refusal("no-memory", messages.error("no-room", { why: error.detail ?? "" }));
    const causes = diagnosticsOf(error);
    return new Refusal(causes.some(({ id }) => id.startsWith("link.missing")) ? "missing-class" : "invalid", ...causes);
  }

  /**
   * `install` gets `parameters` as they are. `register()` without an AID takes `instanceAid`.
   * `onRegister` runs just before the applet is on the card for good, and may throw to keep it off.
   */
  install(
    classAid: Aid,
    parameters: Uint8Array,
    instanceAid: Aid = classAid,
    onRegister?: Installation["onRegister"],
  ): AppletInstance {
    const { runtime } = this;
    const { profile, applets, heap } = runtime;
    const cap = this.capWithApplet(classAid);
    if (!cap) throw new Refusal("no-such-applet", messages.error("no-such-applet-class", { aid: classAid }));
    if (applets.installed.length >= profile.applets) {
      throw new Refusal("too-many-applets", messages.error("limit", { setting: "applets", limit: profile.applets }));
    }
    // Its `install` would run in a context that only a multiselectable applet may share.
    const active = applets.installed.find((applet) => applet.cap === cap && runtime.channels.isActiveElsewhere(applet));
    if (active) throw new Refusal("install-failed", messages.error("applet-active", { aid: active.aid }));
    const limit = profile.installParameterBytes;
    if (parameters.length > limit) {
      throw new Refusal("install-failed", messages.error("parameters-too-long", { length: parameters.length, limit }));
    }
    const installation: Installation = {
      owner: { id: heap.nextId++, context: cap.context },
      cap,
      classAid,
      instanceAid,
      onRegister,
    };
    this.installation = installation;
    heap.beginInstallation();
    try {
      return this.runInstall(installation, parameters);
    } finally {
      this.installation = undefined;
      if (!installation.applet) heap.abortInstallation();
      runtime.channels.clearIfInactive(installation);
      runtime.apduBuffer.cells.fill(0);
    }
  }

  private runInstall(installation: Installation, parameters: Uint8Array): AppletInstance {
    const { runtime } = this;
    const { owner, cap, classAid } = installation;
    const { apduBuffer, machine } = runtime;
    const offset = Math.min(PARAMETERS_OFFSET + classAid.length, apduBuffer.length - parameters.length);
    apduBuffer.cells.fill(0).set(parameters, offset);
    const method = cap.installers.get(classAid.hex) as Method;
    const outcome = runtime.runAs(owner, () => machine.call(owner, method, [apduBuffer, offset, parameters.length]));
    runtime.causes.reportOutcome(outcome, messages.later("during-install", { aid: classAid }));
    // Once it has registered the applet is there, whatever follows, unless an aborted transaction took its object back.
    const { applet } = installation;
    if (applet && !applet.object.discarded) return applet;
    if (applet) deleteApplets(runtime, [applet]);
    throw new Refusal(
      "install-failed",
      ...(outcome.failure ? [] : [messages.error("not-registered", { aid: classAid })]),
    );
  }

  /** `Applet.register`. */
  register(object: HeapObject, given: Aid | undefined): void {
    const { runtime, installation } = this;
    if (!installation || installation.applet || object.owner !== installation.owner) {
      throw systemException(runtime, "ILLEGAL_AID", apiMessages.text("register-outside-install"));
    }
    const aid = given ?? installation.instanceAid;
    if (runtime.applets.withAid(aid.hex))
      throw systemException(runtime, "ILLEGAL_AID", apiMessages.text("aid-in-use", { aid }));
    const { owner, cap, classAid } = installation;
    const applet = { aid, classAid, owner, object, aidObject: runtime.newAid(aid), cap };
    installation.onRegister?.(applet);
    installation.applet = applet;
    runtime.heap.journal.commitInstallation();
    runtime.applets.add(installation.applet);
  }

  /** All of them or none. */
  deleteApplets(aids: readonly Aid[]): void {
    const applets = aids.map((aid) => {
      const applet = this.runtime.applets.withAid(aid.hex);
      if (!applet) throw new Refusal("no-such-applet", messages.error("no-such-applet", { aid }));
      return applet;
    });
    deleteApplets(this.runtime, [...new Set(applets)]);
  }

  deletePackage(aid: Aid, withApplets: boolean): void {
    const { library, rom } = this.runtime;
    if (rom.holds(aid) || library.apiPackage(aid, this.platform))
      throw new Refusal("built-in", messages.error("built-in", { aid }));
    const cap = library.capWith(aid);
    if (!cap) throw new Refusal("no-such-package", messages.error("no-such-package", { aid }));
    deletePackage(this.runtime, cap, withApplets);
  }
}

/** What a card keeps of a CAP file once it is linked. The static fields are counted as an object. */
function residentBytes({ directory, methods }: CapFile): number {
  const { Header, Import, Applet, Class, Export, StaticResources } = directory.sizes;
  const code = methods.reduce((bytes, block) => bytes + block.code.length + 8 * block.handlers.length, 0);
  return code + Header + Import + Applet + Class + Export + StaticResources;
}
