import { builtInExport } from "@jckit/api";
import { DEFAULT_TARGET, TARGETS, type Target } from "@jckit/model";
import type { Plugin } from "esbuild";

/** Every applet imports the first two, and the card asks of each whether it takes extended lengths. */
const PACKAGES = ["java/lang", "javacard/framework", "javacardx/apdu"];
/** The card links by the newest tables. */
const CARD_COMMANDS = ["jc-sim", "jc-apdutool"];

/** V8 makes the classes from JSON faster than a process that has just started reads their tables. */
export function preparedApi(command: string): Plugin {
  const target = CARD_COMMANDS.includes(command) ? (TARGETS.at(-1) as Target) : DEFAULT_TARGET;
  const entry = (name: string): string =>
    `"${name} ${target}": () => JSON.parse(${JSON.stringify(JSON.stringify(builtInExport(name, target)?.classes))})`;
  return {
    name: "prepared-api",
    setup(build): void {
      build.onLoad({ filter: /[\\/]api[\\/]src[\\/]prepared-classes\.ts$/ }, () => ({
        contents: `export const PREPARED_CLASSES = { ${PACKAGES.map(entry).join()} };`,
      }));
    },
  };
}
