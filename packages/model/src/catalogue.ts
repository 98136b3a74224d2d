import { type Diagnostic, JckitError, type Location } from "./diagnostic.ts";
import { fill, type Printable } from "./translation.ts";

/** A text, or a text followed by its notes. `{name}` stands for an argument. */
export type Template = string | readonly [text: string, ...notes: string[]];

type NamesIn<Text> = Text extends `${string}{${infer Name}}${infer Rest}` ? Name | NamesIn<Rest> : never;
type Placeholders<Entry> = Entry extends readonly string[] ? NamesIn<Entry[number]> : NamesIn<Entry>;
export type MessageArguments<Entry> = Readonly<Record<Placeholders<Entry>, Printable>>;

function noteKey(id: string, index: number): string {
  return `${id}.note${index + 1}`;
}

/** The texts of one part of the product. The compiler checks ids and argument names. */
export class Catalogue<Templates extends Readonly<Record<string, Template>>> {
  private made: Templates | undefined;

  constructor(
    readonly scope: string,
    private readonly makeTemplates: () => Templates,
  ) {}

  get templates(): Templates {
    this.made ??= this.makeTemplates();
    return this.made;
  }

  /** Plain text, for reports, help and parts of other messages. */
  text<Id extends keyof Templates & string>(id: Id, values?: MessageArguments<Templates[Id]>): string {
    const template = this.templates[id] as Template;
    return fill(`${this.scope}.${id}`, typeof template === "string" ? template : template[0], values ?? {});
  }

  /** As `text`, but worded only if it is shown. Most runs show no help, and need not make its catalogue. */
  later<Id extends keyof Templates & string>(id: Id, values?: MessageArguments<Templates[Id]>): Printable {
    return { toString: (): string => this.text(id, values) };
  }

  error<Id extends keyof Templates & string>(
    id: Id,
    values: MessageArguments<Templates[Id]>,
    at: Location = {},
  ): Diagnostic {
    return this.diagnostic("error", id, values, at);
  }

  warning<Id extends keyof Templates & string>(
    id: Id,
    values: MessageArguments<Templates[Id]>,
    at: Location = {},
  ): Diagnostic {
    return this.diagnostic("warning", id, values, at);
  }

  note<Id extends keyof Templates & string>(
    id: Id,
    values: MessageArguments<Templates[Id]>,
    at: Location = {},
  ): Diagnostic {
    return this.diagnostic("note", id, values, at);
  }

  /** An error to throw. */
  failure<Id extends keyof Templates & string>(
    id: Id,
    values: MessageArguments<Templates[Id]>,
    at: Location = {},
  ): JckitError {
    return new JckitError([this.error(id, values, at)]);
  }

  /** Every English text, under the key that a translation gives it. */
  entries(): [key: string, english: string][] {
    return Object.entries(this.templates).flatMap(([name, template]): [string, string][] => {
      const id = `${this.scope}.${name}`;
      const [text, ...notes] = typeof template === "string" ? [template] : template;
      return [[id, text], ...notes.map((note, index): [string, string] => [noteKey(id, index), note])];
    });
  }

  private diagnostic(
    severity: Diagnostic["severity"],
    name: keyof Templates & string,
    values: Readonly<Record<string, Printable>>,
    location: Location,
  ): Diagnostic {
    const id = `${this.scope}.${name}`;
    const template = this.templates[name] as Template;
    const [text, ...notes] = typeof template === "string" ? [template] : template;
    return {
      severity,
      id,
      text: fill(id, text, values),
      location,
      notes: notes.map((note, index) => fill(noteKey(id, index), note, values)),
    };
  }
}

/** Most runs show no text of a catalogue, and start faster if it is never made. */
export function defineMessages<const Templates extends Readonly<Record<string, Template>>>(
  scope: string,
  templates: () => Templates,
): Catalogue<Templates> {
  return new Catalogue(scope, templates);
}
