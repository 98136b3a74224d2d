// The kinds of option in the kit's syntax. A command lists its options in a table, which types their values and gives the help.
import { type Diagnostic, JckitError, type Location, type Printable } from "@jckit/model";
import type { Word } from "./argument-file.ts";
import { splitPaths, userPath } from "./files.ts";
import { messages } from "./messages.ts";

/** Wrong usage: exit 2. */
export class UsageError extends JckitError {
  constructor(...diagnostics: Diagnostic[]) {
    super(diagnostics);
  }
}

/** The words that follow an option. */
export interface Following {
  /** The option as the user typed it. */
  readonly option: Word;
  /** The next word, unless it is an option or there is none. */
  peek(): Word | undefined;
  /** The next word; wrong usage if there is none. */
  take(placeholder: string): Word;
  /** Continues with the arguments in this file. */
  include(file: string): void;
}

export interface Option<Value> {
  readonly help: Printable;
  /** What the help shows after the option's name. */
  readonly placeholder: string;
  readonly aliases?: readonly string[];
  readonly initial: Value;
  read(following: Following, previous: Value): Value;
}

export type OptionTable = Readonly<Record<string, Option<unknown>>>;
export type OptionValues<Table extends OptionTable> = { readonly [Name in keyof Table]: Table[Name]["initial"] };
type Parse<Value> = (text: string, at: Location) => Value;

/** Either spelling is taken. The kit's tools are shown with one dash, and subcommands such as `jc build` with two. */
export function dashesOf(command: string): string {
  return command.includes(" ") ? "--" : "-";
}

export function flag(help: Printable): Option<boolean> {
  return { help, placeholder: "", initial: false, read: () => true };
}

/** One value; the last one given wins. `parse` throws a `JckitError` for bad text. */
export function value<Value>(placeholder: string, help: Printable, parse: Parse<Value>): Option<Value | undefined> {
  const read = (following: Following): Value => {
    const { text, location } = following.take(placeholder);
    return parse(text, location);
  };
  return { help, placeholder, initial: undefined, read };
}

export function text(placeholder: string, help: Printable): Option<string | undefined> {
  return value(placeholder, help, String);
}

export function path(placeholder: string, help: Printable): Option<string | undefined> {
  return value(placeholder, help, userPath);
}

/** Paths joined by `;` or `:`. Giving the option again adds to them. */
export function paths(placeholder: string, help: Printable): Option<readonly string[]> {
  const read = (following: Following, previous: readonly string[]): string[] => [
    ...previous,
    ...splitPaths(following.take(placeholder).text),
  ];
  return { help, placeholder, initial: [], read };
}

/** Decimal, or hex after `0x`. */
export function integer(
  placeholder: string,
  help: Printable,
  lowest: number,
  highest: number,
): Option<number | undefined> {
  const read = (following: Following): number => {
    const { text, location } = following.take(placeholder);
    const number = /^(\d+|0x[0-9a-f]+)$/i.test(text) ? Number(text) : Number.NaN;
    if (number >= lowest && number <= highest) return number;
    throw messages.failure("bad-number", { option: following.option.text, lowest, highest, text }, location);
  };
  return { help, placeholder, initial: undefined, read };
}

function findChoice<Name extends string>(names: readonly Name[], word: Word | undefined): Name | undefined {
  return names.find((name) => name.toLowerCase() === word?.text.toLowerCase());
}

function takeChoice<Name extends string>(names: readonly Name[], following: Following): Name {
  const word = following.take(names.join("|"));
  const name = findChoice(names, word);
  if (name !== undefined) return name;
  const values = { option: following.option.text, choices: names.join(", "), text: word.text };
  throw messages.failure("bad-choice", values, word.location);
}

export function choice<const Name extends string>(names: readonly Name[], help: Printable): Option<Name | undefined> {
  return { help, placeholder: names.join("|"), initial: undefined, read: (following) => takeChoice(names, following) };
}

/** One or more names in a row, as in `-out CAP EXP`. */
export function choices<const Name extends string>(names: readonly Name[], help: Printable): Option<readonly Name[]> {
  const read = (following: Following, previous: readonly Name[]): Name[] => {
    const chosen = [...previous, takeChoice(names, following)];
    // A name that comes again is the next argument: a package may be called `cap`.
    const continues = (word: Word | undefined): boolean => {
      const name = findChoice(names, word);
      return name !== undefined && !chosen.includes(name);
    };
    while (continues(following.peek())) chosen.push(takeChoice(names, following));
    return chosen;
  };
  return { help, placeholder: `${names.join("|")}...`, initial: [], read };
}

/** Collects a value from each time that `option` is given. */
export function repeated<Value>(option: Option<Value | undefined>): Option<readonly Value[]> {
  const read = (following: Following, previous: readonly Value[]): Value[] => [
    ...previous,
    option.read(following, undefined) as Value,
  ];
  return { ...option, initial: [], read };
}

/** Names a file whose words take the option's place. */
export function argumentFile(help: Printable): Option<undefined> {
  const read = (following: Following): undefined => void following.include(userPath(following.take("FILE").text));
  return { help, placeholder: "FILE", initial: undefined, read };
}

export function alias<Value>(option: Option<Value>, ...aliases: string[]): Option<Value> {
  return { ...option, aliases };
}
