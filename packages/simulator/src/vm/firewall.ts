// The rules of the runtime environment specification, 6.2.8. Translated code comes here when its quick test fails.
import type { CardClass } from "./card-class.ts";
import type { Thrown } from "./failures.ts";
import type { HeapObject } from "./heap-object.ts";
import type { Machine } from "./machine.ts";
import { messages } from "./messages.ts";

type Denial = "other-context" | "not-selected" | "not-storable" | "active-elsewhere";

export class Firewall {
  constructor(private readonly machine: Machine) {}

  /** Fields and array elements. An entry point shares its methods only. */
  checkContents(object: HeapObject): void {
    if (!this.allowsContents(object)) this.checkOwner(object);
  }

  allowsContents(object: HeapObject): boolean {
    return object.sharing === "global" || this.denialOf(object) === undefined;
  }

  /** Virtual calls, `athrow`, and references that are handed to the API. */
  checkUse(object: HeapObject): void {
    if (object.sharing === "private") this.checkOwner(object);
  }

  /** `checkcast` and `instanceof`; `target` is undefined for an array type. */
  checkCast(object: HeapObject, target: CardClass | undefined): void {
    // Being an entry point is no reason to be tested for a shareable interface.
    if (!target || !this.isShareableInterface(target)) this.checkUse(object);
    else if (!this.isSharedThrough(object, target)) this.checkContents(object);
  }

  checkInterfaceCall(object: HeapObject, contract: CardClass): void {
    const { machine } = this;
    if (object.owner.context === machine.owner.context || !this.isSharedThrough(object, contract))
      this.checkUse(object);
    else if (machine.platform.isActiveElsewhere(object.owner)) throw this.deny("active-elsewhere");
  }

  checkStorable({ sharing }: HeapObject): void {
    if ((sharing === "temporary" || sharing === "global") && !this.isPrivileged) throw this.deny("not-storable");
  }

  /** Whether CLEAR_ON_DESELECT memory can be made or used now. */
  get inSelectedContext(): boolean {
    return this.machine.owner.context === this.machine.selected.context;
  }

  deny(rule: Denial): Thrown {
    return this.machine.exception("java/lang/SecurityException", undefined, messages.text(`firewall-${rule}`));
  }

  private get isPrivileged(): boolean {
    return this.machine.owner.context <= 0;
  }

  private checkOwner(object: HeapObject): void {
    const denial = this.denialOf(object);
    if (denial) throw this.deny(denial);
  }

  private denialOf(object: HeapObject): Denial | undefined {
    if (this.isPrivileged) return undefined;
    if (object.owner.context !== this.machine.owner.context) return "other-context";
    return object.memory === "deselect" && !this.inSelectedContext ? "not-selected" : undefined;
  }

  private isShareable(type: CardClass): boolean {
    return type.supertypes.has(this.machine.platform.builtInClass("javacard/framework/Shareable"));
  }

  private isShareableInterface(type: CardClass): boolean {
    return type.isInterface && this.isShareable(type);
  }

  private isSharedThrough(object: HeapObject, contract: CardClass): boolean {
    return this.isShareableInterface(contract) && this.isShareable(object.type);
  }
}
