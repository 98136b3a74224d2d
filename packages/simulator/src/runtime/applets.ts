import type { CardInterface } from "@jckit/apduio";
import { Aid } from "@jckit/model";
import { BUILT_IN_APPLETS, type BuiltInApplet } from "../api/packages.ts";
import { isCardManager, isSelectable } from "../globalplatform/life-cycle.ts";
import type { LoadedCap } from "../link/loaded-cap.ts";
import type { HeapObject, Owner } from "../vm/heap-object.ts";
import type { Runtime } from "./runtime.ts";

export interface AppletInstance {
  readonly aid: Aid;
  /** The AID that its class has in the CAP file. */
  readonly classAid: Aid;
  readonly owner: Owner;
  readonly object: HeapObject;
  /** What `JCSystem.getAID` gives it. The runtime owns it. */
  readonly aidObject: HeapObject;
  /** Undefined for a built-in applet. */
  readonly cap: LoadedCap | undefined;
  readonly answersEmptySelect?: boolean | undefined;
}

export interface DefaultApplet {
  readonly face: CardInterface;
  readonly channel: number;
  readonly applet: AppletInstance;
}

function builtInInstance(runtime: Runtime, builtIn: BuiltInApplet, index: number): AppletInstance {
  const aid = Aid.constant(builtIn.aid);
  const owner = { id: -1 - index, context: -1 - index };
  return {
    aid,
    classAid: aid,
    owner,
    cap: undefined,
    answersEmptySelect: builtIn.answersEmptySelect,
    get object(): HeapObject {
      return runtime.singleton(builtIn.className, owner);
    },
    get aidObject(): HeapObject {
      return runtime.builtInAid(aid);
    },
  };
}

/** The applet instances on the card, and which of them each channel starts with. */
export class Applets {
  readonly builtIn: readonly AppletInstance[];
  /** In the order of installation. */
  installed: readonly AppletInstance[] = [];
  defaults: readonly DefaultApplet[] = [];

  constructor(private readonly runtime: Runtime) {
    this.builtIn = BUILT_IN_APPLETS.map((builtIn, index) => builtInInstance(runtime, builtIn, index));
  }

  get all(): AppletInstance[] {
    return [...this.builtIn, ...this.installed];
  }

  withAid(hex: string): AppletInstance | undefined {
    return this.all.find(({ aid }) => aid.hex === hex);
  }

  ownedBy(owner: Owner): AppletInstance | undefined {
    return this.all.find((applet) => applet.owner === owner);
  }

  add(applet: AppletInstance): void {
    this.installed = [...this.installed, applet];
    this.runtime.heap.revision++;
  }

  remove(applet: AppletInstance): void {
    this.installed = this.installed.filter((other) => other !== applet);
    this.defaults = this.defaults.filter((entry) => entry.applet !== applet);
    this.runtime.heap.revision++;
  }

  /** The card manager stands in for one that is locked. */
  defaultFor(face: CardInterface, channel: number): AppletInstance | undefined {
    const named = this.defaults.find((entry) => entry.face === face && entry.channel === channel);
    const applet = named?.applet ?? (channel === 0 ? this.builtIn[0] : undefined);
    return !applet || isSelectable(this.runtime, applet) ? applet : this.builtIn.find(isCardManager);
  }

  setDefault({ face, channel, applet }: DefaultApplet): void {
    const others = this.defaults.filter((entry) => entry.face !== face || entry.channel !== channel);
    this.defaults = [...others, { face, channel, applet }];
    this.runtime.heap.revision++;
  }
}
