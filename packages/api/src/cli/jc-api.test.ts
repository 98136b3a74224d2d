import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readExportFile } from "@jckit/formats";
import { runCommand, scratchFolder } from "@jckit/tools/testing";
import { expect, test } from "vitest";
import { builtInExport } from "../built-in.ts";

const FRAMEWORK = "javacard/framework/javacard/framework.exp";
const GLOBALPLATFORM = "org/globalplatform/javacard/globalplatform.exp";

const minorVersionIn = (...path) => readExportFile(readFileSync(join(...path))).package.version.minor;

test("writes platform 3.0.5 and the newest GlobalPlatform to the current folder", () => {
  const cwd = scratchFolder();
  expect(runCommand("jc-api", [], { cwd })).toMatchObject({ status: 0, stderr: "" });
  expect(existsSync(join(cwd, "api.jar"))).toBe(true);
  expect([minorVersionIn(cwd, FRAMEWORK), minorVersionIn(cwd, GLOBALPLATFORM)]).toEqual([6, 7]);
});

test("what the bundler prepared is what the tables give", () => {
  const cwd = scratchFolder();
  runCommand("jc-api", [], { cwd });
  const { constantPool: _, ...file } = readExportFile(readFileSync(join(cwd, FRAMEWORK)));
  expect(file).toEqual(builtInExport("javacard/framework", "3.0.5"));
});

test("takes the target, the GlobalPlatform version and the folder", () => {
  const cwd = scratchFolder();
  expect(runCommand("jc-api", ["-target", "2.2.2", "-gpapi", "1.1", "-d", "lib\\api"], { cwd }).status).toBe(0);
  expect([minorVersionIn(cwd, "lib/api", FRAMEWORK), minorVersionIn(cwd, "lib/api", GLOBALPLATFORM)]).toEqual([3, 1]);
});

test("the jar does not depend on the time zone", () => {
  const cwd = scratchFolder();
  runCommand("jc-api", ["-d", "east"], { cwd, env: { TZ: "Asia/Tokyo" } });
  runCommand("jc-api", ["-d", "west"], { cwd, env: { TZ: "America/Lima" } });
  expect(readFileSync(join(cwd, "east/api.jar")).equals(readFileSync(join(cwd, "west/api.jar")))).toBe(true);
});

test("warns of export files left by a newer target", () => {
  const cwd = scratchFolder();
  runCommand("jc-api", ["-target", "3.0.4"], { cwd });
  const { status, stderr } = runCommand("jc-api", ["-target", "3.0.1"], { cwd });
  expect(status).toBe(0);
  expect(stderr).toMatch(/string\.exp: warning: platform 3\.0\.1 has no package javacardx\.framework\.string/);
});

test.each([
  [["-target", "4.0"], 2, "choose one of 2.1.2"],
  [["-gpapi", "2.2"], 2, "1.0, 1.1"],
  [["3.0.4"], 2, "unexpected argument"],
  [["-d", "taken"], 1, "part of its path is a file"],
])("refuses %j and writes nothing", (options, status, text) => {
  const cwd = scratchFolder({ taken: "" });
  expect(runCommand("jc-api", options, { cwd })).toMatchObject({ status, stderr: expect.stringContaining(text) });
  expect(readdirSync(cwd)).toEqual(["taken"]);
});
