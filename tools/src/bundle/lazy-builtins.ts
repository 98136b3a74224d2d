import { join } from "node:path";
import type { Plugin } from "esbuild";
import { ROOT } from "../workspace.ts";

/** Each takes milliseconds to load, and most runs use none of them. */
const HEAVY =
  /^(node:)?(child_process|crypto|http|module|net|os|readline|readline\/promises|tty|v8|worker_threads|zlib)$/;
const NAMESPACE = "lazy-builtin";

/** The members come through the prototype, since esbuild's import would read or copy each of the module's own. */
function lazyModule(name: string): string {
  return `let loaded;
const get = (_target, member) => (member === "__esModule" ? false : (loaded ??= require(${JSON.stringify(name)}))[member]);
module.exports = Object.create(new Proxy({}, { get }));`;
}

/** Lets source import Node's heavy modules as usual, and loads each when one of its members is first used. */
export const lazyBuiltins: Plugin = {
  name: NAMESPACE,
  setup(build): void {
    build.onResolve({ filter: /^(stream|zlib|buffer-crc32)$/ }, ({ path, importer }) =>
      /[\\/]yau?zl[\\/][\w-]+\.js$/.test(importer)
        ? { path: join(ROOT, "tools", "src", "bundle", path === "buffer-crc32" ? "zip-checksum.ts" : "no-streams.ts") }
        : undefined,
    );
    build.onResolve({ filter: HEAVY }, ({ path, namespace, kind }) =>
      namespace === NAMESPACE || kind === "dynamic-import"
        ? { path, external: true }
        : { path: path.replace(/^(node:)?/, "node:"), namespace: NAMESPACE },
    );
    build.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path }) => ({ contents: lazyModule(path) }));
  },
};
