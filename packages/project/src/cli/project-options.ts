import { type OptionValues, option, printDiagnostics, printWarning } from "@jckit/cli";
import { buildProject } from "../build/build-project.ts";
import type { BuiltProject } from "../build/built-project.ts";
import type { Project } from "../project-file/project.ts";
import { findProjectFile, readProject } from "../project-file/read-project.ts";
import { messages } from "./messages.ts";

/** The options of every subcommand that builds. */
export const projectOptions = {
  project: option.path("FILE", messages.later("help-project")),
  classes: option.path("DIR", messages.later("help-classes")),
  "build-dir": option.path("DIR", messages.later("help-build-dir")),
  force: option.flag(messages.later("help-force")),
} as const;

export type ProjectOptions = OptionValues<typeof projectOptions>;

export function projectFromOptions(options: ProjectOptions): Project {
  const project = readProject(findProjectFile(options.project), printWarning);
  return { ...project, buildFolder: options["build-dir"] ?? project.buildFolder };
}

/** Prints the warnings, and throws the errors. */
export async function buildFromOptions(options: ProjectOptions): Promise<BuiltProject> {
  const built = await buildProject(projectFromOptions(options), options);
  printDiagnostics(built.warnings);
  return built;
}
