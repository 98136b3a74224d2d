import type { CardClass } from "./card-class.ts";
import type { Machine } from "./machine.ts";
import type { Method } from "./method.ts";
import type { Callee, Formula } from "./translate/formulas.ts";

/** In bytecodes, for each class that is looked at. */
const SEARCH_COST = 100;
/** Each is a test at the place of the call. */
const MOST_FORMULAS = 4;

/** A virtual or interface method, with the implementation that each class of receiver was found to have. */
export class DynamicCall implements Callee {
  /** By class id. Translated code reads it directly. */
  readonly targets: (Method | undefined)[] = [];

  constructor(
    /** The class or interface that the instruction names. */
    readonly declaring: CardClass,
    private readonly find: (receiver: CardClass) => Method | undefined,
    /** The declaration, where the API or an abstract method's header has one. */
    readonly declared: Method | undefined,
  ) {}

  targetFor(receiver: CardClass): Method | undefined {
    if (!receiver.supertypes.has(this.declaring)) return undefined;
    this.targets[receiver.id] ??= this.find(receiver);
    return this.targets[receiver.id];
  }

  /**
   * A loader sends no descriptors, so the widths of arguments and result are taken from an implementation: one that
   * returns, if there is any.
   */
  model(machine: Machine): Method | undefined {
    let model = this.declared;
    for (const type of machine.platform.loadedClasses()) {
      if (model?.resultWords() !== undefined) break;
      machine.charge(SEARCH_COST);
      if (!type.isInterface) model = this.targetFor(type) ?? model;
    }
    return model;
  }

  formulas(machine: Machine): readonly Formula[] | undefined {
    const found = new Set<Formula>();
    let declaringIsLoaded = false;
    for (const type of machine.platform.loadedClasses()) {
      machine.charge(SEARCH_COST);
      declaringIsLoaded ||= type === this.declaring;
      const target = type.isInterface ? undefined : this.targetFor(type);
      const formulas = target ? target.formulas(machine) : [];
      formulas?.forEach((formula) => void found.add(formula));
      if (!formulas || found.size > MOST_FORMULAS) return undefined;
    }
    // A type of the API has instances that are of no loaded class.
    return declaringIsLoaded ? [...found] : undefined;
  }
}
