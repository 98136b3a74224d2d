// The public surface of jckit. Written by "npm run library-types".
// biome-ignore-all lint: the sources are linted
/** A command APDU of ISO 7816-4. */
interface Command {
  readonly cla: number;
  readonly ins: number;
  readonly p1: number;
  readonly p2: number;
  readonly data?: Uint8Array;
  /** The most response bytes wanted, 1 to 65536. Absent or 0: the command has no Le field. */
  readonly le?: number;
  /** Use the three-byte length forms even where one byte would do. */
  readonly extended?: boolean;
}
interface Response {
  readonly data: Uint8Array;
  /** SW1 and SW2 as one number, such as 0x9000. */
  readonly sw: number;
}
/** The bytes of a command, in the short form unless a length or `extended` asks for the long one. */
declare function encodeCommand(command: Command): Uint8Array;
/** The command that the bytes spell, or undefined when their lengths fit none of the cases of ISO 7816-4. */
declare function decodeCommand(bytes: Uint8Array): Required<Command> | undefined;

type CardInterface = "contacted" | "contactless";
type Protocol = "T=0" | "T=1";
/**
 * A card, wherever it is: in this process, behind a simulator's sockets or in a PC/SC reader.
 * Await each call before making the next. `face` is "contacted" unless given.
 */
interface Card {
  /** Powers the interface up, or resets it, and gives the ATR. */
  powerUp(face?: CardInterface): Promise<Uint8Array>;
  /** Sends one whole command APDU and gives the whole response. */
  transmit(command: Uint8Array, face?: CardInterface): Promise<Response>;
  powerDown(face?: CardInterface): Promise<void>;
  /** Powers down what is still up and lets go of sockets and readers. */
  close(): Promise<void>;
}

/** Where a fault lies. Text has lines and columns; binaries have components and offsets. */
interface Location {
  readonly file?: string | undefined;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
  readonly component?: string | undefined;
  readonly offset?: number | undefined;
  /** The class, field or method as Java spells it: `demo.Purse.credit(short)`. */
  readonly member?: string | undefined;
}
interface Diagnostic {
  readonly severity: "error" | "warning" | "note";
  /** Stable across releases and translations: `convert.long-type`. */
  readonly id: string;
  readonly text: string;
  readonly location: Location;
  /** What to do next. */
  readonly notes: readonly string[];
}
/** Bad input. Anything else that is thrown is a fault of ours. */
declare class JckitError extends Error {
  readonly name: string;
  readonly diagnostics: readonly Diagnostic[];
  constructor(diagnostics: readonly Diagnostic[]);
}

/** The platform releases, oldest first. */
declare const TARGETS: readonly ["2.1.2", "2.2.1", "2.2.2", "3.0.1", "3.0.4", "3.0.5", "3.1.0", "3.2.0"];
type Target = (typeof TARGETS)[number];

/** What a status word means by ISO 7816-4, or to the simulator's installer. An applet is free to mean otherwise. */
declare function describeStatus(sw: number): string;

interface ReaderOptions {
  /** The reader's name or a part of it. Without one, the only reader that holds a card. */
  readonly name?: string | undefined;
  /** How long to wait for an answer; 0 is for ever. */
  readonly timeoutMs?: number | undefined;
}
/** The `Card` for a PC/SC reader. It answers 61xx and 6Cxx itself. PC/SC is loaded at the first power-up. */
declare function readerCard({ name, timeoutMs }?: ReaderOptions): Card;

interface SocketOptions {
  /** "localhost" unless given. */
  readonly host?: string | undefined;
  /** Of the contacted interface, 9025 unless given. The contactless one is the next. */
  readonly port?: number | undefined;
  /** "T=1" unless given. */
  readonly protocol?: Protocol | undefined;
  /** How long to wait for a connection or an answer; 0 is for ever. */
  readonly timeoutMs?: number | undefined;
}
/** The `Card` for jc-sim or the reference simulator. It connects to each interface when that is first powered up. */
declare function socketCard(options?: SocketOptions): Card;

/** By the interface's full name, the Java declaration of each method that its proxies are to have. */
type RemoteInterfaces = Readonly<Record<string, Readonly<Record<string, string>>>>;
interface Results {
  void: void;
  boolean: boolean;
  byte: number;
  short: number;
  int: number;
  "boolean[]": boolean[] | null;
  "byte[]": Uint8Array | null;
  "short[]": number[] | null;
  "int[]": number[] | null;
}
type Trimmed<Text> = Text extends ` ${infer Rest}` ? Trimmed<Rest> : Text;
type FirstWord<Text> = Trimmed<Text> extends `${infer Word} ${string}` ? Word : Trimmed<Text>;
type ArgumentOf<Type> = Type extends "boolean"
  ? boolean
  : Type extends `${infer Element}[]`
    ? ArrayLike<ArgumentOf<Element>> | null
    : number;
type ArgumentsOf<List> = List extends `${infer First},${infer Rest}`
  ? [ArgumentOf<FirstWord<First>>, ...ArgumentsOf<Rest>]
  : Trimmed<List> extends ""
    ? []
    : [ArgumentOf<FirstWord<List>>];
type ResultOf<All extends RemoteInterfaces, Type> = Type extends keyof Results
  ? Results[Type]
  : Type extends keyof All
    ? Remote<All, Type> | null
    : never;
/** The proxy of a remote object with the interface `Name`. */
type Remote<All extends RemoteInterfaces, Name extends keyof All> = {
  readonly [Key in keyof All[Name]]: All[Name][Key] extends `${infer Head}(${infer List})${string}`
    ? (...values: ArgumentsOf<List>) => Promise<ResultOf<All, FirstWord<Head>>>
    : (...values: unknown[]) => Promise<unknown>;
};

/** What a remote method threw. */
declare class RemoteException extends Error {
  /** The API class, such as `javacard.framework.UserException`. */
  readonly exception: string;
  /** Unsigned. Zero for the classes that have none. */
  readonly reason: number;
  /** The applet threw a class of its own, of which `exception` is the nearest superclass in the API. */
  readonly isSubclass: boolean;
  readonly name: string;
  constructor(
    method: string,
    /** The API class, such as `javacard.framework.UserException`. */
    exception: string,
    /** Unsigned. Zero for the classes that have none. */
    reason: number,
    /** The applet threw a class of its own, of which `exception` is the nearest superclass in the API. */
    isSubclass: boolean,
  );
}

interface RmiOptions<All extends RemoteInterfaces, Initial extends keyof All> {
  /** Of the applet: bytes, or text such as `A0 00 00 00 62 01`. */
  readonly aid: string | Uint8Array;
  readonly interfaces: All;
  /** The interface of the applet's initial object. */
  readonly initial: Initial;
  /** Whether the card names each object's class, which is the default, or its interfaces. */
  readonly format?: "class" | "interfaces";
  /** A logical channel; 0 unless given. */
  readonly channel?: number;
  readonly face?: CardInterface;
  /** Sees every command, SELECT too. It may change the command and the response, and send commands of its own. */
  readonly wrap?: (command: Command, send: (command: Command) => Promise<Response>) => Promise<Response>;
}
interface RmiSession<All extends RemoteInterfaces, Initial extends keyof All> {
  readonly initial: Remote<All, Initial>;
  /** The card's id for an object, and its class or its interfaces, with dots. */
  describe(remote: object): {
    readonly id: number;
    readonly names: readonly string[];
  };
  /** The same object under another of its interfaces. Only a call shows whether it has it. */
  cast<Name extends keyof All>(remote: object, name: Name): Remote<All, Name>;
}
/** Selects the applet on a powered card. Calls go to the card one at a time, in the order in which they were made. */
declare function connectRmi<const All extends RemoteInterfaces, Initial extends keyof All & string>(
  card: Card,
  options: RmiOptions<All, Initial>,
): Promise<RmiSession<All, Initial>>;

/** Bytes, or hex in which spaces and colons are ignored. */
type Bytes = Uint8Array | string;
interface TestCardOptions {
  /** `default`, `cref` or the path of a profile file. */
  readonly profile?: string;
  /** Makes the card's random numbers repeat. */
  readonly seed?: string;
  /** What applets are told; T=1 unless given. Commands are whole APDUs with either. */
  readonly protocol?: "T=0" | "T=1";
}
interface InstallOptions {
  /** The instance's AID; the applet's unless given. */
  readonly instance?: Bytes;
  /** The applet's own data. `install` receives it after the instance's AID and empty control information. */
  readonly parameters?: Bytes;
}
interface Answer {
  readonly data: Uint8Array;
  /** SW1 and SW2 as one number, such as 0x9000. */
  readonly sw: number;
  /** The data, if any, and the status word: `0064 9000`. */
  readonly hex: string;
  /** How many persistent writes the command made. */
  readonly writes: number;
  /** The exception that the applet let out, with its stack, for people to read. An ISOException counts. */
  readonly exception: string | undefined;
}
/** It always has power. `load` and `install` leave the card's installer selected, and throw a `JckitError` if refused. */
interface TestCard {
  /** Takes the bytes of a CAP file. With a Debug component in it, exceptions name classes and lines. */
  load(cap: Uint8Array): void;
  install(applet: Bytes, options?: InstallOptions): void;
  select(aid: Bytes): Answer;
  /** Sends one whole command APDU, short or extended. */
  send(command: Bytes): Answer;
  /** Takes the power away and gives it back. */
  reset(): void;
  /** All that outlasts a loss of power, as a card image. */
  snapshot(): Uint8Array;
  /** Becomes the card of the snapshot, just reset. */
  restore(snapshot: Uint8Array): void;
  /**
   * Sends a command, cuts the power just before its persistent write number `write`, counted from 1, and powers up again.
   * False if the command made fewer writes: it has then run to its end, and the power has stayed on.
   */
  tear(command: Bytes, write: number): boolean;
}
/** An empty card with power. */
declare function createTestCard(options?: TestCardOptions): TestCard;

interface BuiltInCardOptions extends TestCardOptions {
  /** A test card's snapshot, or a card image, to start from. */
  readonly snapshot?: Uint8Array;
}
interface ScriptOptions {
  /** What messages call the script. */
  readonly file?: string;
  /** Takes each line of the log. */
  readonly write?: (line: string) => void;
  /** A command without an `expect` must be answered with 9000. */
  readonly check?: boolean;
}
/** The simulated card behind the same interface as sockets and readers. It has no power yet. */
declare function builtInCard({ profile, protocol, seed, snapshot }?: BuiltInCardOptions): Card;
/** SELECT by AID. */
declare function selectCommand(aid: Bytes): Command;
/** The command that makes the simulator's installer, once selected, create an instance of a downloaded applet. */
declare function createAppletCommand(applet: Bytes, { instance, parameters }?: InstallOptions): Command;
/** Selects the simulator's installer on a powered card and gives it a CAP file. Throws a `JckitError` if it is refused. */
declare function download(card: Card, cap: Uint8Array): Promise<void>;
/**
 * Runs the text of an APDU script. A script begins with a power-up, written or not, which resets a card that has power.
 * Throws a `JckitError` at a failed `expect`.
 */
declare function runScript(card: Card, script: string, { file, write, check }?: ScriptOptions): Promise<void>;

interface ConvertOptions {
  /** The package, with dots. */
  readonly name: string;
  readonly aid: Bytes;
  /** `1.0` unless given. */
  readonly version?: string;
  /** The path of the folder or jar in which the package's folders begin, or the bytes of each class file. */
  readonly classes: string | readonly Uint8Array[];
  /** A package without applets is a library. */
  readonly applets?: readonly {
    readonly class: string;
    readonly aid: Bytes;
  }[];
  /** 3.0.5 unless given. */
  readonly target?: Target;
  /** The version of org.globalplatform to import; the oldest that will do unless given. */
  readonly gpapi?: string;
  /** Whether the card supports `int`. */
  readonly int?: boolean;
  /** Adds a Debug component, with which the test card names classes and lines. */
  readonly debug?: boolean;
  /** Of the libraries that the package imports. */
  readonly exportFiles?: readonly Uint8Array[];
}
interface Verdict {
  readonly ok: boolean;
  /** Errors and warnings. */
  readonly diagnostics: readonly Diagnostic[];
}
type Conversion =
  | (Verdict & {
      readonly ok: true;
      readonly cap: Uint8Array;
      readonly exportFile: Uint8Array;
    })
  | (Verdict & {
      readonly ok: false;
      readonly cap?: undefined;
      readonly exportFile?: undefined;
    });
interface VerifyOptions {
  /** Whose API the file is checked against: 3.0.5 unless given, and the newest for CAP format 2.3. */
  readonly target?: Target;
  /** Of the libraries that the package imports, and its own if it exports anything. */
  readonly exportFiles?: readonly Uint8Array[];
}
/** Converts one package and verifies the result, which is what `jc-convert` would write. */
declare function convert(options: ConvertOptions): Promise<Conversion>;
/** Verifies the bytes of a CAP file, as `jc-verifycap` does. */
declare function verify(cap: Uint8Array, { target, exportFiles }?: VerifyOptions): Verdict;

export type {
  Answer,
  BuiltInCardOptions,
  Bytes,
  Card,
  CardInterface,
  Command,
  Conversion,
  ConvertOptions,
  Diagnostic,
  InstallOptions,
  Protocol,
  ReaderOptions,
  Remote,
  Response,
  RmiOptions,
  RmiSession,
  ScriptOptions,
  SocketOptions,
  Target,
  TestCard,
  TestCardOptions,
  Verdict,
  VerifyOptions,
};
export {
  builtInCard,
  connectRmi,
  convert,
  createAppletCommand,
  createTestCard,
  decodeCommand,
  describeStatus,
  download,
  encodeCommand,
  JckitError,
  RemoteException,
  readerCard,
  runScript,
  selectCommand,
  socketCard,
  verify,
};
