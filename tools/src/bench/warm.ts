// The simulator in process, once Node has compiled its code, against the JVM and jCardSim on the same classes.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createAppletCommand, download, encodeCommand, inProcessCard, selectCommand } from "@jckit/apduio";
import { readCapArchive } from "@jckit/formats";
import { Aid } from "@jckit/model";
import { createCard, type SimulatedCard } from "@jckit/simulator";
import { ROOT } from "../workspace.ts";
import { MIXED_AID, WORKLOAD_ROUNDS } from "./inputs.ts";
import { median } from "./processes.ts";

const REPEATS = 12;
const TURNS = 9;
const TRIVIAL_COUNT = 200_000;
const TRIVIAL = Uint8Array.of(0x80, 2, 0, 0);
const WORKLOAD = Uint8Array.of(0x80, 1, WORKLOAD_ROUNDS >> 8, WORKLOAD_ROUNDS, 2);

interface Timing {
  readonly milliseconds: number;
  readonly answer: number;
}

async function cardWith(capFile: string): Promise<SimulatedCard> {
  const card = createCard();
  const aid = Aid.parse(MIXED_AID);
  card.powerUp();
  await download(inProcessCard(card), readCapArchive(readFileSync(capFile)).components);
  for (const command of [createAppletCommand(aid), selectCommand(aid.toBytes())]) card.transmit(encodeCommand(command));
  return card;
}

function best(work: () => number): Timing {
  const timings = Array.from({ length: REPEATS }, (): Timing => {
    const start = performance.now();
    const answer = work();
    return { milliseconds: performance.now() - start, answer };
  });
  return timings.reduce((first, second) => (second.milliseconds < first.milliseconds ? second : first));
}

function sendTrivial(card: SimulatedCard, count: number): number {
  for (let sent = 1; sent < count; sent++) card.transmit(TRIVIAL);
  return card.transmit(TRIVIAL).sw;
}

/** Undefined without a JDK. */
function onJvm(work: "workload" | "commands", count: number, jars: readonly string[]): Timing | undefined {
  const classPath = [join(ROOT, "fixtures", "bench", "classes"), ...jars].join(delimiter);
  const source = join(ROOT, "tools", "src", "bench", "java", "Peers.java");
  const java = spawnSync("java", ["-cp", classPath, source, work, String(count), String(REPEATS)], {
    encoding: "utf8",
  });
  if (java.error) return undefined;
  if (java.status !== 0) throw new Error(`java failed:\n${java.stderr}`);
  const [milliseconds = 0, answer = 0] = (java.stdout.trim().split("\n").at(-1) ?? "").split(" ").map(Number);
  return { milliseconds, answer };
}

/** A shared host can halve its speed for seconds at a time, so each turn compares two times that were taken together. */
function ratio(work: () => number, onPeer: () => Timing | undefined, absent: string): string {
  const ratios: number[] = [];
  while (ratios.length < TURNS) {
    const [ours, theirs] = [best(work), onPeer()];
    if (!theirs) return absent;
    if (ours.answer !== theirs.answer) throw new Error(`the card answered ${ours.answer} and the JVM ${theirs.answer}`);
    ratios.push(ours.milliseconds / theirs.milliseconds);
  }
  return median(ratios).toFixed(2);
}

/** Rows of what was measured, the figure and the aim. */
export async function measureWarm(capFile: string, jCardSim: string | undefined): Promise<string[][]> {
  const card = await cardWith(capFile);
  const runWorkload = (): number => Buffer.from(card.transmit(WORKLOAD).data).readUInt16BE();
  runWorkload();
  const { bytecodes } = card.statistics();
  const workload = ratio(runWorkload, () => onJvm("workload", WORKLOAD_ROUNDS, []), "needs a JDK");
  const trivial = ratio(
    () => sendTrivial(card, TRIVIAL_COUNT),
    () => (jCardSim === undefined ? undefined : onJvm("commands", TRIVIAL_COUNT, [jCardSim])),
    "needs --jcardsim JAR",
  );
  const memoryBefore = process.memoryUsage.rss();
  sendTrivial(card, 1_000_000);
  const growth = process.memoryUsage.rss() / memoryBefore;
  return [
    [`${(bytecodes / 1e6).toFixed(1)} million bytecodes, time against the JVM`, workload, "5"],
    ["trivial APDUs, time against jCardSim", trivial, "1"],
    ["memory after a million more APDUs, against before", growth.toFixed(2), "flat"],
  ];
}
