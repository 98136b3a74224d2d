import type { Word } from "./heap-object.ts";
import type { Method } from "./method.ts";

/** A class or an interface, of the API or of a loaded package. */
export abstract class CardClass {
  /** Itself, its superclasses and every interface that it has. */
  readonly supertypes: ReadonlySet<CardClass>;
  /** What a new instance's fields hold, inherited ones first. */
  abstract readonly initialSlots: readonly Word[];
  /** How many public tokens a subclass without a token mapping inherits, where that is known. */
  abstract readonly inheritableTokenCount: number | undefined;

  constructor(
    /** Small and dense, to index dispatch tables. Not kept in images. */
    readonly id: number,
    readonly isInterface: boolean,
    readonly superclass: CardClass | undefined,
    interfaces: readonly CardClass[],
  ) {
    const supertypes = new Set<CardClass>().add(this);
    const inherit = (type: CardClass): void => type.supertypes.forEach((each) => void supertypes.add(each));
    if (superclass) inherit(superclass);
    interfaces.forEach(inherit);
    this.supertypes = supertypes;
  }

  /** The public or protected virtual method that the class itself knows by this token, its own or inherited. */
  abstract publicMethod(token: number): Method | undefined;

  /** Its own token for a method of its superclass. Undefined for a method added after the class was converted. */
  abstract tokenOfInherited(token: number): number | undefined;

  /** What `invokevirtual` of `declaring`'s public method runs on an instance of this class. */
  overriding(declaring: CardClass, token: number): Method | undefined {
    const subclasses: CardClass[] = [];
    for (let type: CardClass | undefined = this; type && type !== declaring; type = type.superclass) {
      subclasses.unshift(type);
    }
    let [lowest, lowestToken] = [declaring, token];
    for (const subclass of subclasses) {
      const own = subclass.tokenOfInherited(lowestToken);
      if (own === undefined) break;
      [lowest, lowestToken] = [subclass, own];
    }
    return lowest.publicMethod(lowestToken);
  }

  /** What `invokeinterface` runs on `receiver`, which is this class or a subclass of it. */
  abstract interfaceMethod(receiver: CardClass, contract: CardClass, token: number): Method | undefined;
}
