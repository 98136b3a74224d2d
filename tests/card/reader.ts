// The card fixtures as CAP files, and a reader that speaks hex.
import { readdirSync, readFileSync } from "node:fs";
import { type CardInterface, downloadCommands, encodeCommand } from "@jckit/apduio";
import { createExportFinder, exportsInMemory, type LocatedExport } from "@jckit/api";
import { type Conversion, type ConvertOptions, convertPackage, type PackageInput } from "@jckit/converter";
import { type ComponentBytes, decodeCap, readCapArchive, readExportFile } from "@jckit/formats";
import { Aid, bytesToHex, type Diagnostic, formatDiagnostic, hex, hexToBytes } from "@jckit/model";
import { type CardOptions, createCard, type SimulatedCard } from "@jckit/simulator";
import { fixturePath } from "@jckit/tools/testing";
import { expect } from "vitest";

export const INSTALLER = "A00000006203010801";
export const PACKAGES = { lab: "F000000001", board: "F000000002", server: "F000000003", client: "F000000004" } as const;
export const [LAB, SERVER, CLIENT] = ["F00000000101", "F00000000301", "F00000000401"];
const APPLET_CLASSES = { lab: "Lab", board: undefined, server: "Server", client: "Client" } as const;

type Name = keyof typeof PACKAGES;

export function classFilesOf(fixture: string, packageName: string): PackageInput["classFiles"] {
  const folder = fixturePath("card", fixture, "classes", packageName);
  return readdirSync(folder).map((name) => ({ name, bytes: readFileSync(`${folder}/${name}`) }));
}

export function packageInput(name: Name): PackageInput {
  const className = APPLET_CLASSES[name];
  return {
    name,
    aid: Aid.parse(PACKAGES[name]),
    version: { major: 1, minor: 0 },
    classFiles: classFilesOf(name === "lab" ? "lab" : "sharing", name),
    applets: className ? [{ aid: Aid.parse(`${PACKAGES[name]}01`), className }] : [],
  };
}

export function capOf({ files, ok, diagnostics }: Conversion): ComponentBytes {
  expect(ok, diagnostics.map((each) => formatDiagnostic(each)).join("\n")).toBe(true);
  return readCapArchive(files.find(({ kind }) => kind === "CAP")?.bytes as Uint8Array).components;
}

export async function convertFixtures(options: ConvertOptions = {}): Promise<Record<Name, ComponentBytes>> {
  const exported: LocatedExport[] = [];
  const convert = async (name: Name): Promise<ComponentBytes> => {
    const exports = createExportFinder({ target: options.target ?? "3.0.5", sources: [exportsInMemory(exported)] });
    const conversion = await convertPackage(packageInput(name), { int: true, debug: true, exports, ...options });
    for (const { kind, bytes } of conversion.files) {
      if (kind === "EXP") exported.push({ file: readExportFile(bytes), origin: name });
    }
    return capOf(conversion);
  };
  return {
    lab: await convert("lab"),
    board: await convert("board"),
    server: await convert("server"),
    client: await convert("client"),
  };
}

export function withLength(bytes: string): string {
  return hex(bytes.length / 2) + bytes;
}

/** A powered card. Answers are hex: the data if there is any, a space, and the status word. */
export class Reader {
  readonly card: SimulatedCard;
  readonly causes: Diagnostic[] = [];

  constructor(options: CardOptions = {}) {
    this.card = createCard({ ...options, onCause: (cause: Diagnostic): void => void this.causes.push(cause) });
    this.card.powerUp();
  }

  /** What the card has said since this was last asked. */
  takeCauses(): string {
    return this.causes
      .splice(0)
      .map((cause) => formatDiagnostic(cause))
      .join("\n");
  }

  send(command: string, face?: CardInterface): string {
    const { data, sw } = this.card.transmit(hexToBytes(command) as Uint8Array, face);
    return `${bytesToHex(data)} ${hex(sw, 4).toUpperCase()}`.trim();
  }

  select(aid: string, channel = 0): string {
    return this.send(`${hex(channel < 4 ? channel : 0x3c + channel)} A4 0400 ${withLength(aid)}`);
  }

  /** Sends a command with data to the installer. */
  manage(header: string, data: string): string {
    this.select(INSTALLER);
    return this.send(header + withLength(data));
  }

  /** The status word of the first command that fails, or of the last. */
  load(cap: ComponentBytes): string {
    if (cap.Debug) this.card.addDebugInfo(decodeCap(cap));
    this.select(INSTALLER);
    const { begin, components, end } = downloadCommands(cap);
    for (const command of [begin, ...components.flatMap(({ commands }) => commands), end]) {
      const answer = this.send(bytesToHex(encodeCommand(command)));
      if (answer !== "9000") return answer;
    }
    return "9000";
  }

  create(aid: string, parameters = ""): string {
    return this.manage("80B80000", withLength(aid) + withLength(parameters));
  }

  /** Loads the packages, creates the applets and selects the last. */
  setUp(caps: readonly ComponentBytes[], ...applets: string[]): this {
    for (const cap of caps) expect(this.load(cap), this.takeCauses()).toBe("9000");
    for (const aid of applets) expect(this.create(aid), this.takeCauses()).toBe(`${aid} 9000`);
    for (const aid of applets.slice(-1)) expect(this.select(aid)).toMatch(/9000$/);
    return this;
  }
}
