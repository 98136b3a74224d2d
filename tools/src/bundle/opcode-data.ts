import { OPCODES } from "@jckit/model";
import type { Plugin } from "esbuild";

/** Each opcode has three lists, of which few differ. In the JSON they are numbers, and equal ones are shared. */
function tableSource(): string {
  const lists: string[] = [];
  const rows = JSON.stringify(OPCODES, (key, value) => {
    if (key === "" || !Array.isArray(value)) return value;
    const list = JSON.stringify(value);
    return lists.includes(list) ? lists.indexOf(list) : lists.push(list) - 1;
  });
  return `export const OPCODE_TABLE = /* @__PURE__ */ (() => {
    const lists = [${lists}];
    const rows = JSON.parse(${JSON.stringify(rows)});
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index];
      row.operands = lists[row.operands];
      row.pops = lists[row.pops];
      row.pushes = lists[row.pushes];
    }
    return rows;
  })();`;
}

/** V8 makes the opcode table faster from JSON than from a code cache. */
export const opcodeData: Plugin = {
  name: "opcode-data",
  setup(build): void {
    build.onLoad({ filter: /[\\/]model[\\/]src[\\/]opcode-table\.ts$/ }, () => ({ contents: tableSource() }));
  },
};
