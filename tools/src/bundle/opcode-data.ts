import { OPCODES } from "@jckit/model";
import type { Plugin } from "esbuild";

/** V8 makes the table's 700 objects and arrays faster from JSON than from a code cache. */
export const opcodeData: Plugin = {
  name: "opcode-data",
  setup(build): void {
    build.onLoad({ filter: /[\\/]model[\\/]src[\\/]opcode-table\.ts$/ }, () => ({
      contents: `export const OPCODE_TABLE = /* @__PURE__ */ JSON.parse(${JSON.stringify(JSON.stringify(OPCODES))});`,
    }));
  },
};
