/** The rules of lint, and what they report. `clj-kondo/linter-names.ts` has the names that clj-kondo gives them. */
import type { TextEdit } from '../syntax/editing/edits';
import type { Span } from '../syntax/tree';

export type Severity = 'error' | 'warning' | 'info';

/** They are in rising order. */
export const LEVELS = ['off', 'info', 'warning', 'error'] as const;
export type Level = (typeof LEVELS)[number];

/** An error is sure to fail when the code is read, compiled or reached. */
export const RULES = {
  syntax: 'error',
  'duplicate-key': 'error',
  'malformed-form': 'error',
  'unresolved-symbol': 'error',
  'unresolved-namespace': 'error',
  'unresolved-var': 'error',
  'used-before-definition': 'error',
  'private-call': 'error',
  'macro-as-value': 'error',
  'invalid-arity': 'error',
  'unexpected-recur': 'error',
  'not-a-function': 'error',
  'type-mismatch': 'error',
  'not-dynamic': 'error',
  'missing-require': 'warning',
  'unknown-namespace': 'warning',
  'namespace-name-mismatch': 'warning',
  'unknown-member': 'warning',
  'unused-binding': 'warning',
  'unused-namespace': 'warning',
  'unused-referred-var': 'warning',
  'unused-import': 'warning',
  'unused-private-var': 'warning',
  'inline-def': 'warning',
  'unused-value': 'warning',
  'doto-immutable': 'warning',
  'never-equal': 'warning',
  'constant-condition': 'warning',
  'futile-lookup': 'warning',
  'split-string': 'warning',
  'missing-body': 'warning',
  'loop-without-result': 'warning',
  'misplaced-docstring': 'warning',
  'unreachable-code': 'warning',
  'quoted-case-test': 'warning',
  'unevaluated-case-test': 'warning',
  'missing-apply': 'warning',
  'unhygienic-binding': 'warning',
  'shadowed-var': 'warning',
  'redefined-var': 'info',
  'deprecated-var': 'info',
  'unused-parameter': 'info',
} as const satisfies Record<string, Severity>;

export type Rule = keyof typeof RULES;

export function isRule(name: string): name is Rule {
  return Object.hasOwn(RULES, name);
}

export interface Fix {
  readonly title: string;
  /** The edits are in the order of the text, and do not overlap. */
  readonly edits: readonly TextEdit[];
}

export interface Complaint {
  /** What is wrong, as a sentence. */
  readonly message: string;
  /** What to do about it. */
  readonly hint?: string;
  readonly fixes?: readonly Fix[];
}

export interface Finding extends Span, Complaint {
  readonly rule: Rule;
  readonly severity: Severity;
}

export function findingAt({ start, end }: Span, rule: Rule, complaint: Complaint): Finding {
  return { start, end, rule, severity: RULES[rule], ...complaint };
}

export function replacing({ start, end }: Span, text: string, title = `Change to ${text}`): Fix {
  return { title, edits: [{ start, end, text }] };
}

export function wrapping({ start, end }: Span, before: string, after: string, title: string): Fix {
  return {
    title,
    edits: [
      { start, end: start, text: before },
      { start: end, end, text: after },
    ],
  };
}

/** Joins words as "a", "a or b" or "a, b or c". */
export function alternatives(words: readonly string[]): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} or ${words.at(-1)}`;
}
