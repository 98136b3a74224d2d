import { builtInExport, builtInExports } from "@jckit/api";
import type { ExportFile, ExportPackage } from "@jckit/formats";
import { DEFAULT_TARGET, NEWEST_TARGET, type Target } from "@jckit/model";
import type { Plugin } from "esbuild";

/** Every applet imports the first two, and the card asks of each whether it takes extended lengths. */
const PACKAGES = ["java/lang", "javacard/framework", "javacardx/apdu"];
/** They go by the newest tables, whatever a CAP file was converted for. */
const NEWEST_COMMANDS = ["jc-sim", "jc-apdutool", "jc-capdump", "jc-maskgen"];

function packageSource({ name, aid, version, flags }: ExportPackage): string {
  return `{ name: "${name}", aid: Aid.constant("${aid.hex}"), version: ${JSON.stringify(version)}, flags: ${flags} }`;
}

function fileSource({ package: own, format, referencedPackages, classes }: ExportFile): string {
  return `({
    package: ${packageSource(own)},
    format: ${JSON.stringify(format)},
    referencedPackages: [${referencedPackages.map(packageSource)}],
    classes: JSON.parse(${JSON.stringify(JSON.stringify(classes))}),
  })`;
}

function preparedSource(target: Target): string {
  const names = Object.fromEntries(
    builtInExports(NEWEST_TARGET).map((file) => [file.package.aid.hex, file.package.name]),
  );
  const files = PACKAGES.map(
    (name) => `"${name} ${target}": () => ${fileSource(builtInExport(name, target) as ExportFile)}`,
  );
  return `import { Aid } from "@jckit/model";
    export const PREPARED = { names: ${JSON.stringify(names)}, exports: { ${files} } };`;
}

/** V8 makes the classes from JSON faster than a process that has just started reads their tables. */
export function preparedApi(command: string): Plugin {
  const target = NEWEST_COMMANDS.includes(command) ? NEWEST_TARGET : DEFAULT_TARGET;
  return {
    name: "prepared-api",
    setup(build): void {
      build.onLoad({ filter: /[\\/]api[\\/]src[\\/]prepared\.ts$/ }, () => ({ contents: preparedSource(target) }));
    },
  };
}
