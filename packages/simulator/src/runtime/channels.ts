// Logical channels, and the selection and deselection of applets on them (runtime environment specification, chapter 4).
import type { CardInterface, Protocol } from "@jckit/apduio";
import type { AppletInstance } from "./applets.ts";
import { messages } from "./messages.ts";
import type { Runtime } from "./runtime.ts";
import { STATUS } from "./status-words.ts";

const MULTI_SELECTABLE = "javacard/framework/MultiSelectable";

/** The active applet on each channel of one interface. Null on an open channel that has none, undefined on a closed one. */
type OpenChannels = (AppletInstance | null | undefined)[];

export class Channels {
  /** Where the current command came in. */
  face: CardInterface = "contacted";
  /** The channel in its class byte. */
  origin = 0;
  /** The channel that it works on, which for MANAGE CHANNEL is another. */
  assigned = 0;
  /** From the call of `select` to the end of the command that selects. */
  selecting: AppletInstance | undefined;
  isReselecting = false;
  private readonly contacted: OpenChannels = [];
  private readonly contactless: OpenChannels = [];
  /** Of the current interface. */
  private current = this.contacted;
  private readonly selections: Record<CardInterface, object[]> = { contacted: [], contactless: [] };

  constructor(
    private readonly runtime: Runtime,
    private readonly protocol: Protocol,
  ) {}

  get usesT0(): boolean {
    return this.face === "contacted" && this.protocol === "T=0";
  }

  /** A new object whenever an applet is selected on the assigned channel: a key for what must last no longer. */
  get selection(): object {
    return this.selections[this.face][this.assigned] ?? this;
  }

  beginCommand(face: CardInterface, channel: number): void {
    this.face = face;
    this.current = this.channelsOf(face);
    this.origin = channel;
    this.assigned = channel;
    this.selecting = undefined;
    this.isReselecting = false;
  }

  isPowered(face: CardInterface): boolean {
    return this.channelsOf(face).length > 0;
  }

  isOpen(channel: number): boolean {
    return this.current[channel] !== undefined;
  }

  appletOn(channel: number): AppletInstance | undefined {
    return this.current[channel] ?? undefined;
  }

  isActive(applet: AppletInstance): boolean {
    return this.activeApplets().includes(applet);
  }

  isContextActive(context: number): boolean {
    return this.activeApplets().some(({ owner }) => owner.context === context);
  }

  /** Such an applet may not be called through a shareable interface. */
  isActiveElsewhere(applet: AppletInstance): boolean {
    const { context } = applet.owner;
    const isOutside = context > 0 && context !== this.runtime.machine.selected.context;
    return isOutside && this.isContextActive(context) && !this.isMultiSelectable(applet);
  }

  /** Opens the basic channel with its default applet. */
  powerUp(face: CardInterface): void {
    this.beginCommand(face, 0);
    this.openChannel(0);
    const applet = this.runtime.applets.defaultFor(face, 0);
    if (applet) this.select(applet);
    this.selecting = undefined;
  }

  /** No applet hears of it. */
  powerDown(face: CardInterface): void {
    for (const applet of this.channelsOf(face).splice(0)) if (applet) this.clearIfInactive(applet);
  }

  openChannel(channel: number): void {
    this.current[channel] = null;
  }

  closeAssigned(): void {
    this.deselect();
    this.current[this.assigned] = undefined;
  }

  /** Makes `applet` the active one on the assigned channel, in place of the one that is. Gives a status word. */
  select(applet: AppletInstance): number {
    const { runtime } = this;
    this.isReselecting = this.appletOn(this.assigned) === applet;
    this.deselect();
    const isMultiselection = this.isContextActive(applet.owner.context);
    if (isMultiselection && !this.isMultiSelectable(applet)) return STATUS.conditionsNotSatisfied;
    const isAlreadyActive = this.isActive(applet);
    this.clearIfInactive(applet);
    this.current[this.assigned] = applet;
    this.selections[this.face][this.assigned] = {};
    this.selecting = applet;
    const outcome = runtime.runAs(applet.owner, () =>
      isMultiselection
        ? runtime.invoke(applet.object, "select(Z)Z", isAlreadyActive)
        : runtime.invoke(applet.object, "select()Z"),
    );
    if (outcome.result && !outcome.leftTransaction) return STATUS.ok;
    runtime.causes.reportOutcome(outcome, messages.later("during-select", { aid: applet.aid }));
    this.selecting = undefined;
    this.current[this.assigned] = null;
    this.clearIfInactive(applet);
    return STATUS.selectFailed;
  }

  private deselect(): void {
    const { runtime } = this;
    const applet = this.appletOn(this.assigned);
    if (!applet) return;
    const sameContext = this.activeApplets().filter(({ owner }) => owner.context === applet.owner.context);
    const staysActive = sameContext.filter((active) => active === applet).length > 1;
    const outcome = runtime.runAs(applet.owner, () =>
      sameContext.length > 1 && this.isMultiSelectable(applet)
        ? runtime.invoke(applet.object, "deselect(Z)V", staysActive)
        : runtime.invoke(applet.object, "deselect()V"),
    );
    runtime.causes.reportOutcome(outcome, messages.later("during-deselect", { aid: applet.aid }));
    this.current[this.assigned] = null;
    this.clearIfInactive(applet);
  }

  private channelsOf(face: CardInterface): OpenChannels {
    return face === "contacted" ? this.contacted : this.contactless;
  }

  private activeApplets(): AppletInstance[] {
    return this.contacted.concat(this.contactless).filter(Boolean) as AppletInstance[];
  }

  private isMultiSelectable(applet: AppletInstance): boolean {
    return this.runtime.isInstance(applet.object, MULTI_SELECTABLE);
  }

  /** Clears the CLEAR_ON_DESELECT memory of a context, unless one of its applets is active. */
  clearIfInactive({ owner }: Pick<AppletInstance, "owner">): void {
    if (!this.isContextActive(owner.context)) this.runtime.heap.clearOnDeselect(owner.context);
  }
}
