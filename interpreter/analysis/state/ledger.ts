/** What a walk writes down. */
import type { Span } from '../../syntax/tree';
import { findingAt, RULES, type Complaint, type Finding, type Rule, type Severity } from '../findings';
import type { Form } from '../forms';
import type { CallSite, Definition, Local, Occurrence, Target } from '../model';
import type { NamespaceScope } from './namespace-scope';
import type { Context } from './context';

/** A symbol that meant nothing where it stood. What to say of it is known only at the end of the file. */
export interface Unresolved {
  readonly symbol: Form;
  readonly context: Context;
  readonly scope: NamespaceScope;
  /** Whether a macro further up was given the name, and so may have defined it. */
  readonly wasPossible: boolean;
}

export type NoteDetails = Partial<Pick<Occurrence, 'role' | 'isBare' | 'tokenStart' | 'shorthand'>>;

/** These fail when the code runs, so a `catch` may be waiting for them. */
const RUN_TIME_RULES: readonly Rule[] = ['invalid-arity', 'not-a-function', 'type-mismatch', 'not-dynamic'];

function severityIn(context: Context, rule: Rule): Severity | undefined {
  const severity = RULES[rule];
  const isAtRunTime = RUN_TIME_RULES.includes(rule);
  if (context.isOpaque) return undefined;
  if (context.inAssertion && (severity === 'warning' || isAtRunTime) && rule !== 'missing-require') return undefined;
  // A `comment` is never compiled, so nothing in it breaks the file.
  if (context.inComment) return severity === 'error' ? 'info' : undefined;
  return severity === 'error' && (context.isInDoubt || (context.isGuarded && isAtRunTime)) ? 'warning' : severity;
}

export class Ledger {
  readonly findings: Finding[] = [];
  readonly occurrences: Occurrence[] = [];
  readonly definitions: Definition[] = [];
  readonly calls: CallSite[] = [];
  readonly locals: Local[] = [];
  readonly scopes: { start: number; scope: NamespaceScope }[] = [];
  readonly unresolved: Unresolved[] = [];
  /** The locals, private vars and requirements that ought to be used, by the offsets of the forms that make them. */
  readonly mustBeUsed = new Set<number>();
  /** The findings that would be thrown only at run time, when the var in question may have been changed. */
  readonly atRunTime = new Map<Finding, Context>();

  /** `used` holds offsets as `mustBeUsed` does. The walks of a `.cljc` file's two readings share it. */
  constructor(readonly used: Set<number>) {}

  report(context: Context, span: Span, rule: Rule, complaint: Complaint): void {
    const severity = severityIn(context, rule);
    if (!severity) return;
    const finding = { ...findingAt(span, rule, complaint), severity };
    this.findings.push(finding);
    if (RUN_TIME_RULES.includes(rule)) this.atRunTime.set(finding, context);
  }

  note(
    { start, end }: Span,
    target: Target,
    { role = 'use', isBare = false, tokenStart = start, shorthand }: NoteDetails = {},
  ): void {
    this.occurrences.push({ start, end, target, role, isBare, tokenStart, shorthand });
  }

  noteUnresolved(symbol: Form, context: Context, scope: NamespaceScope): void {
    this.unresolved.push({ symbol, context, scope, wasPossible: scope.possibleNames.has(symbol.text) });
  }

  /** Runs a walk that rests on a guess at a macro's syntax, and takes its complaints back if the syntax is otherwise. */
  tentatively<Result>(walk: () => Result): Result {
    const lists = [this.findings, this.unresolved];
    const lengths = lists.map(({ length }) => length);
    const result = walk();
    if (!this.findings.slice(lengths[0]).some(({ rule }) => rule === 'malformed-form')) return result;
    lists.forEach((list, at) => (list.length = lengths[at]));
    return result;
  }

  expectUse(form: Form, context: Context): void {
    if (!context.isOpaque && !context.inComment) this.mustBeUsed.add(form.start);
  }

  isUnused({ start }: Span): boolean {
    return this.mustBeUsed.has(start) && !this.used.has(start);
  }
}
