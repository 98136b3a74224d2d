import { createHash } from "node:crypto";
import { chmodSync, existsSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { writeFiles } from "@jckit/cli";
import { type BuildOptions, build } from "esbuild";
import { commandFile, ROOT, workspaceName } from "../workspace.ts";
import { lazyBuiltins } from "./lazy-builtins.ts";
import { lazyModules } from "./lazy-modules.ts";
import { opcodeData } from "./opcode-data.ts";
import { bundleParts, loadedAtOnce } from "./parts.ts";
import { preparedApi } from "./prepared-api.ts";

export const SHARED_OPTIONS: BuildOptions = {
  absWorkingDir: ROOT,
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  external: ["koffi"],
  alias: { bytebuffer: "./tools/src/bundle/no-bytebuffer.ts" },
  // A user's test runner may have no import().
  supported: { "dynamic-import": false },
  legalComments: "none",
  logLevel: "error",
};

/** The source of each command, by name. */
export function findCommands(): Map<string, string> {
  const sources = readdirSync(join(ROOT, "packages"))
    .map((name) => join(ROOT, "packages", name, "src", "cli"))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) =>
      readdirSync(folder)
        .filter((file) => /^jc(-[a-z0-9]+)?\.ts$/.test(file))
        .map((file) => join(folder, file)),
    );
  return new Map(sources.map((source) => [basename(source, ".ts"), source]));
}

export async function bundleText(options: BuildOptions): Promise<string> {
  const { outputFiles } = await build({ ...SHARED_OPTIONS, ...options, write: false });
  return outputFiles.map(({ text }) => text).join("");
}

/** The launcher reads the code as Latin-1, which is fastest. esbuild leaves regular expressions and comments unescaped. */
function toAscii(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** V8 never moves a string of over 128 KB, where its collector would copy a shorter one twice. */
function unmovable(code: string): string {
  const largeObjectBytes = 2 ** 17;
  return code.length > largeObjectBytes / 2 ? code.padEnd(largeObjectBytes) : code;
}

/** Short names make a code cache smaller, which is faster to read. `JCKIT_TRACE` keeps them, for stacks and profiles. */
const MINIFYING = { minifyWhitespace: true, minifySyntax: true, minifyIdentifiers: !process.env.JCKIT_TRACE };

export async function bundleCommand(name: string, source: string): Promise<void> {
  // A command words its help when it is evaluated, so the translations come first.
  const contents = `import "./src/bundle/translate-command.ts"; import { runProcess } from "@jckit/cli"; runProcess(${loadedAtOnce(source)}.command);`;
  const options = {
    stdin: { contents, resolveDir: join(ROOT, "tools") },
    plugins: [opcodeData, preparedApi(name), lazyBuiltins, lazyModules(loadedAtOnce)],
  };
  const texts = await bundleParts({ ...SHARED_OPTIONS, ...MINIFYING, ...options }, workspaceName(source));
  const parts = texts.map(toAscii).map(unmovable);
  const launcher = await bundleText({
    entryPoints: [join(ROOT, "tools", "src", "bundle", "launcher.ts")],
    define: { COMMAND: JSON.stringify(name) },
    banner: { js: "#!/usr/bin/env node" },
    ...MINIFYING,
  });
  const code = parts.join("");
  const digest = createHash("sha256").update(code).digest("hex").slice(0, 32);
  const firstLine = ["//", digest, ...parts.map(({ length }) => length)].join(" ");
  writeFiles([
    { path: join(ROOT, "dist", "code", `${name}.js`), content: `${firstLine}\n${code}` },
    { path: commandFile(name), content: launcher },
  ]);
  chmodSync(commandFile(name), 0o755);
}
