import { Random } from "./random.ts";
import { generateBody, indent } from "./statements.ts";

/** A package with a class `Machine` of generated methods, and an applet `Probe` that runs them. */
export interface Program {
  readonly packageName: string;
  readonly usesInt: boolean;
  /** The lines of each method's body. Method `n` is called `method<n>`. */
  readonly bodies: readonly (readonly string[])[];
}

export const METHODS_PER_PROGRAM = 50;

/** Each method runs on this many sets of arguments, and each run gives an outcome, a result and a hash of all state. */
const RUNS = 24;
export const ANSWER_LENGTH = 5 * RUNS;

/** Programs are independent of each other, so a longer run with the same seed begins with the same ones. */
export function generateProgram(seed: number, number: number, finallyInLoops: boolean): Program {
  const random = new Random(Math.imul(seed, 0x9e3779b1) + Math.imul(number, 0x85ebca6b));
  const usesInt = number % 3 === 2;
  const bodies = Array.from({ length: METHODS_PER_PROGRAM }, () =>
    generateBody(random, { usesInt, finallyInLoops, daring: random.pick(usesInt ? [30, 90] : [0, 0, 10, 40]) }),
  );
  return { packageName: `generated${number}`, usesInt, bodies };
}

const INT_MEMBERS = `
  int ownInt;
  static int sharedInt;
  int[] ints = new int[8];

  static int mixInts(int x, int y) { return x * 31 + (y >>> 7); }

  void resetInts(short x, short y) {
    ownInt = x * y * 77;
    peer.ownInt = y;
    sharedInt = (x << 16) | (y & 0xFFFF);
    for (short i = 0; i < 8; i++) ints[i] = (x + i) << (3 * i);
  }

  short hashInts() {
    int hash = (ownInt * 31 + peer.ownInt) * 31 + sharedInt;
    for (short i = 0; i < 8; i++) hash = hash * 31 + ints[i];
    return (short) (hash ^ (hash >> 16));
  }
`;

const NO_INT_MEMBERS = `
  void resetInts(short x, short y) {}
  short hashInts() { return 0; }
`;

const COMMON_MEMBERS = `
  static final short[] EDGES = {0, 1, -1, 2, 7, 127, -128, 128, 255, 256, 300, 32767, -32768, -32767, 16384, -4660, 21845};
  byte ownByte;
  short ownShort;
  boolean flag;
  static byte sharedByte;
  static short sharedShort;
  byte[] bytes = new byte[8];
  short[] shorts = new short[8];
  boolean[] flags = new boolean[2];
  Machine peer;
  Object other;

  public static Machine create() {
    Machine machine = new Machine();
    machine.peer = new Machine();
    return machine;
  }

  byte mixBytes(byte x, byte y) { ownByte ^= y; return (byte) (x / 3 + y / 5); }
  private static short mixShorts(short x, short y) { return (short) (x * 3 - (y >> 2)); }

  static short edge(short n) { return EDGES[(short) (n % EDGES.length)]; }

  void reset(short x, short y) {
    ownByte = (byte) y;
    ownShort = x;
    peer.ownByte = (byte) (x >> 8);
    peer.ownShort = (short) (x - y);
    sharedByte = (byte) (y >> 8);
    sharedShort = (short) ~y;
    flag = x < y;
    flags[1] = (x & 1) != 0;
    other = flags[1] ? (Object) peer : bytes;
    for (short i = 0; i < 8; i++) {
      shorts[i] = edge((short) ((short) (x & 63) + i));
      bytes[i] = (byte) edge((short) ((short) (y & 63) + i));
    }
    resetInts(x, y);
  }

  short hash() {
    short hash = hashInts();
    hash = (short) (((hash * 31 + ownByte) * 31 + ownShort) * 31 + peer.ownByte);
    hash = (short) (((hash * 31 + peer.ownShort) * 31 + sharedByte) * 31 + sharedShort);
    hash = (short) (hash * 31 + (flag ? 1 : 0) + (flags[1] ? 2 : 0));
    for (short i = 0; i < 8; i++) hash = (short) ((hash * 31 + shorts[i]) * 31 + bytes[i]);
    return hash;
  }

  public void run(byte method, byte[] answer) {
    short at = 0;
    for (short n = 0; n < ${RUNS}; n++) {
      reset(edge((short) (n * 3 + method)), edge((short) (n * 7 + 5)));
      short result = 0;
      byte outcome = 0;
      try {
        result = call(method, edge((short) (n + 11)), edge((short) (n * 5 + method)), (byte) edge((short) (n * 2)), (byte) (n * 75));
      } catch (ArithmeticException e) {
        outcome = 1;
      } catch (ArrayIndexOutOfBoundsException e) {
        outcome = 2;
      }
      short hash = hash();
      answer[at++] = outcome;
      answer[at++] = (byte) (result >> 8);
      answer[at++] = (byte) result;
      answer[at++] = (byte) (hash >> 8);
      answer[at++] = (byte) hash;
    }
  }
`;

export function methodSource(number: number, body: readonly string[]): string[] {
  return [`short method${number}(short a, short b, byte p, byte q) {`, ...indent(body), "}"];
}

/** `Machine.java`, without the methods whose numbers are in `omitted`. */
export function machineSource({ packageName, usesInt, bodies }: Program, omitted: ReadonlySet<number>): string {
  const numbers = [...bodies.keys()].filter((number) => !omitted.has(number));
  const dispatcher = [
    "short call(byte method, short a, short b, byte p, byte q) {",
    "  switch (method) {",
    ...numbers.map((number) => `    case ${number}: return method${number}(a, b, p, q);`),
    "  }",
    "  return 0;",
    "}",
  ];
  return [
    `package ${packageName};`,
    "public class Machine {",
    COMMON_MEMBERS,
    usesInt ? INT_MEMBERS : NO_INT_MEMBERS,
    ...indent([...dispatcher, ...numbers.flatMap((number) => methodSource(number, bodies[number] ?? []))]),
    "}\n",
  ].join("\n");
}

/** `Probe.java`: P1 is the number of the method to run. */
export function probeSource({ packageName }: Program): string {
  return `package ${packageName};

import javacard.framework.APDU;
import javacard.framework.Applet;

public class Probe extends Applet {
  private final Machine machine = Machine.create();

  public static void install(byte[] parameters, short offset, byte length) { new Probe().register(); }

  public void process(APDU apdu) {
    if (selectingApplet()) return;
    byte[] buffer = apdu.getBuffer();
    machine.run(buffer[2], buffer);
    apdu.setOutgoingAndSend((short) 0, (short) ${ANSWER_LENGTH});
  }
}
`;
}

/** `OnJvm.java`: prints a line of hex for each method of each package that it is given. */
export const JVM_RUNNER_SOURCE = `public class OnJvm {
  public static void main(String[] packages) throws Exception {
    for (String name : packages) {
      Class<?> type = Class.forName(name + ".Machine");
      Object machine = type.getMethod("create").invoke(null);
      for (byte method = 0; method < ${METHODS_PER_PROGRAM}; method++) {
        byte[] answer = new byte[${ANSWER_LENGTH}];
        type.getMethod("run", byte.class, byte[].class).invoke(machine, method, answer);
        StringBuilder line = new StringBuilder();
        for (byte each : answer) line.append(Integer.toHexString(each & 0xFF | 0x100).substring(1));
        System.out.println(line);
      }
    }
  }
}
`;
