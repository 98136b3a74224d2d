import { expect, test } from "vitest";
import { allTables, releasesOf } from "../releases.ts";
import { declaredTypes } from "./declarations.ts";

// The reader is quick and trusts the tables, so their syntax is held here.
const TYPE = /^(\d+) ((?:abstract |final )*)(class|interface) (\S+)(?: extends (.+?))?(?: implements (.+))?$/;
const MEMBER =
  /^(?:(\d+) )?((?:protected |static |abstract |final )*)(?:(\S+) )??([\w$]+)(?:\((.*)\)(?: throws (\w+))?| = (\S+))?$/;

const tables = allTables().map((table) => [table.name, table]);

test.each(tables)("every line of %s is well formed", (_, table) => {
  const lines = table
    .declarations()
    .split("\n")
    .filter((line) => line !== "");
  expect(lines).not.toEqual([]);
  for (const line of lines) expect(line.split("@")[0].trim()).toMatch(line.startsWith(" ") ? MEMBER : TYPE);
});

test.each(tables)("every type and member of %s gets a token", (_, table) => {
  const types = releasesOf(table).flatMap((release) => declaredTypes(table, release));
  const all = types.flatMap((type) => [type, ...type.fields(), ...type.methods()]);
  expect(all.filter(({ token }) => !Number.isInteger(token))).toEqual([]);
});
