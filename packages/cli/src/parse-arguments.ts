import { type Diagnostic, diagnosticsOf, INPUT_LIMITS } from "@jckit/model";
import { splitArguments, type Word } from "./argument-file.ts";
import { readCheckedText } from "./guessed-encoding.ts";
import { messages } from "./messages.ts";
import { type Following, type OptionTable, type OptionValues, UsageError } from "./options.ts";

export interface ParsedArguments<Table extends OptionTable> {
  readonly options: OptionValues<Table>;
  readonly positionals: readonly Word[];
}

export class UnknownOption extends Error {
  constructor(readonly word: Word) {
    super(word.text);
  }
}

/** Options pasted from a typeset manual begin with an en dash. */
const OPTION = /^(?:--?|[–—−])([A-Za-z?][^=]*)(?:=(.*))?$/s;

/** The exact spelling first, since `-v` and `-V` may differ. */
function findOption(table: OptionTable, typed: string): string | undefined {
  if (Object.hasOwn(table, typed)) return typed;
  const spellings = (name: string): string[] => [name, ...(table[name]?.aliases ?? [])];
  const names = Object.keys(table);
  return (
    names.find((name) => spellings(name).includes(typed)) ??
    names.find((name) =>
      spellings(name).some((spelling) => spelling.length > 1 && spelling.toLowerCase() === typed.toLowerCase()),
    )
  );
}

/** Options may come in any order, also after the positional arguments, with one dash or two. */
export function parseArguments<Table extends OptionTable>(
  table: Table,
  argv: readonly string[],
  warn: (warning: Diagnostic) => void = () => {},
): ParsedArguments<Table> {
  const values: Record<string, unknown> = {};
  for (const name in table) values[name] = table[name]?.initial;
  const positionals: Word[] = [];
  // Last word first, so that taking one and including a file are both cheap.
  const pending: Word[] = argv.map((text) => ({ text, location: {} })).reverse();
  let filesRead = 0;

  const readOption = (option: Word, name: string): void => {
    let included: string | undefined;
    const peek = (): Word | undefined => (OPTION.test(pending.at(-1)?.text ?? "") ? undefined : pending.at(-1));
    const take = (placeholder: string): Word => {
      if (peek()) return pending.pop() as Word;
      throw messages.failure("missing-value", { option: option.text, placeholder }, option.location);
    };
    const following: Following = {
      option,
      peek,
      take,
      include: (file) => {
        included = file;
      },
    };
    try {
      values[name] = table[name]?.read(following, values[name]);
    } catch (error) {
      throw new UsageError(...diagnosticsOf(error));
    }
    if (included === undefined) return;
    if (++filesRead > INPUT_LIMITS.argumentFiles) {
      throw messages.failure("argument-file-loop", { limit: INPUT_LIMITS.argumentFiles }, { file: included });
    }
    const text = readCheckedText(included, "arguments", warn);
    for (const word of splitArguments(text, included).reverse()) pending.push(word);
  };

  for (let word = pending.pop(); word; word = pending.pop()) {
    if (word.text === "--")
      return { options: values as OptionValues<Table>, positionals: positionals.concat(pending.reverse()) };
    const [, typed, attached] = OPTION.exec(word.text) ?? [];
    if (typed === undefined) {
      positionals.push(word);
      continue;
    }
    const name = findOption(table, typed);
    if (name === undefined || (attached !== undefined && table[name]?.placeholder === ""))
      throw new UnknownOption(word);
    if (attached !== undefined) pending.push({ ...word, text: attached });
    readOption(word, name);
  }
  return { options: values as OptionValues<Table>, positionals };
}

/** The positional arguments of a command that takes exactly these. */
export function expectArguments<const Names extends readonly string[]>(
  positionals: readonly Word[],
  ...placeholders: Names
): { readonly [Index in keyof Names]: Word } {
  const missing = placeholders[positionals.length];
  if (missing !== undefined) throw new UsageError(messages.error("missing-argument", { placeholder: missing }));
  const extra = positionals[placeholders.length];
  if (extra) throw new UsageError(messages.error("extra-argument", { text: extra.text }, extra.location));
  return positionals as { readonly [Index in keyof Names]: Word };
}
