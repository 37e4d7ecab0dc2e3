/** What a team has chosen about the layout of its files, in cljfmt's configuration and in `.editorconfig`. */

/** Indexes count a list's arguments from 0, and depth 0 is the list itself. */
export type IndentRule =
  /** Two spaces for the lines at this depth, within one argument or all of them. */
  | { readonly kind: 'inner'; readonly depth: number; readonly index?: number }
  /** Two spaces for the arguments after the first `leading`, if the first of those begins a line. */
  | { readonly kind: 'block'; readonly leading: number }
  | { readonly kind: 'default' };

/** A name, or a regular expression that is searched for in one. */
export type NameTest = string | { readonly pattern: string; readonly ignoresCase?: boolean };

/** Without a namespace, an entry applies to its name in any. */
export interface IndentEntry {
  readonly namespace?: NameTest;
  readonly name: NameTest;
  readonly rules: readonly IndentRule[];
}

/** For the symbol at the head of a list, which of its arguments are meant. */
export type FormArguments = Readonly<Record<string, readonly number[] | 'all'>>;

/** The switches are named as in cljfmt's configuration, and have its defaults. */
const SWITCHES = {
  'indentation?': true,
  'indent-line-comments?': false,
  'insert-missing-whitespace?': true,
  'remove-surrounding-whitespace?': true,
  'remove-trailing-whitespace?': true,
  'remove-consecutive-blank-lines?': true,
  'remove-multiple-non-indenting-spaces?': false,
  'remove-blank-lines-in-forms?': false,
  'normalize-newlines-at-file-end?': false,
  'split-keypairs-over-multiple-lines?': false,
  'sort-ns-references?': false,
  'align-map-columns?': false,
  'align-form-columns?': false,
  'align-single-column-lines?': false,
  'blank-lines-separate-alignment?': false,
};
type Switch = keyof typeof SWITCHES;
export const SWITCH_NAMES = Object.keys(SWITCHES).filter((name): name is Switch => name in SWITCHES);

export const ARGUMENT_STYLES = ['community', 'cursive', 'zprint'] as const;

export interface FormatStyle {
  readonly switches: Readonly<Record<Switch, boolean>>;
  /** These come before the built-in rules, or stand in their place. */
  readonly indents: readonly IndentEntry[];
  readonly hasDefaultIndents: boolean;
  /** The namespaces of aliases and of referred names, beyond those that the `ns` form gives. */
  readonly aliases: Readonly<Record<string, string>>;
  readonly refers: Readonly<Record<string, string>>;
  /** How far the arguments are indented when none is on the line of the function. */
  readonly argumentStyle: (typeof ARGUMENT_STYLES)[number];
  readonly alignedForms: FormArguments;
  readonly blankLineForms: FormArguments;
  readonly maxAlignmentGap?: number;
}

/** Of the rules that apply to a line, the one with the lowest rank counts. */
export type RankedRule = IndentRule & { readonly rank: number };

/** A style, as it applies to the symbols of one file. */
export interface IndentRules {
  readonly style: FormatStyle;
  /** How many lists above its own a line's indentation can depend on. */
  readonly maxDepth: number;
  of(symbol: string): RankedRule[];
  argumentsOf(forms: FormArguments, symbol: string): FormArguments[string];
}

const BINDING_FORMS: FormArguments = Object.fromEntries(
  'let loop for doseq binding go-loop with-open with-redefs with-local-vars'.split(' ').map((name) => [name, [0]]),
);

export const DEFAULT_STYLE: FormatStyle = {
  switches: SWITCHES,
  indents: [],
  hasDefaultIndents: true,
  aliases: {},
  refers: {},
  argumentStyle: 'community',
  alignedForms: BINDING_FORMS,
  blankLineForms: { ...BINDING_FORMS, cond: 'all', comment: 'all' },
};
