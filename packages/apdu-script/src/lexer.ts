export type TokenKind =
  /** A keyword, a name, a number or a pattern; what it is depends on where it stands. */
  | "word"
  | "string"
  | "character"
  | "aid"
  | "directive"
  | "semicolon"
  | "star"
  | "open-comment"
  | "open-quote"
  | "stray";

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  readonly line: number;
  readonly column: number;
  /** The index of its first character in the script. */
  readonly offset: number;
}

interface Rule {
  readonly kind: TokenKind | undefined;
  readonly pattern: RegExp;
}

/** Tried in this order. Those without a kind are skipped. */
const RULES: readonly Rule[] = [
  { kind: undefined, pattern: /\s+/y },
  { kind: "word", pattern: /[\w?]+/y },
  { kind: "semicolon", pattern: /;/y },
  { kind: "aid", pattern: /\/\/aid\/[0-9a-f]\w*(?:\/\w*)?/iy },
  { kind: undefined, pattern: /\/\/[^\n]*|\/\*[\s\S]*?\*\//y },
  { kind: "open-comment", pattern: /\/\*[\s\S]*/y },
  { kind: "string", pattern: /"[^"\n]*"/y },
  { kind: "character", pattern: /'''|'[^'\n]*'/y },
  { kind: "open-quote", pattern: /["'][^\n;]*/y },
  { kind: "directive", pattern: /#\w*/y },
  { kind: "star", pattern: /\*/y },
  { kind: "stray", pattern: /./suy },
];

/** The rule's pattern has the end of the token as its `lastIndex`. */
function ruleAt(script: string, offset: number, allowsAid: boolean): Rule {
  for (let index = 0; ; index++) {
    const rule = RULES[index] as Rule;
    rule.pattern.lastIndex = offset;
    if ((allowsAid || rule.kind !== "aid") && rule.pattern.test(script)) return rule;
  }
}

export function* tokenize(script: string): Generator<Token, undefined> {
  let line = 1;
  let lineStart = 0;
  let lineEnd = script.indexOf("\n");
  let inStatement = false;
  let directiveLine = 0;
  for (let offset = 0; offset < script.length; ) {
    // Between statements, `//aid/` begins a comment like any other.
    const { kind, pattern } = ruleAt(script, offset, inStatement || line === directiveLine);
    const end = pattern.lastIndex;
    if (kind === "directive") directiveLine = line;
    if (kind && line !== directiveLine) inStatement = kind !== "semicolon";
    if (kind) yield { kind, text: script.slice(offset, end), line, column: offset - lineStart + 1, offset };
    for (offset = end; lineEnd >= 0 && lineEnd < end; lineEnd = script.indexOf("\n", lineStart)) {
      line++;
      lineStart = lineEnd + 1;
    }
  }
}
