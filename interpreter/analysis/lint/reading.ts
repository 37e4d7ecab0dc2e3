/** What the reader would refuse, apart from brackets. Each token is tried with the reader's own code. */
import { characterFrom, keywordFrom, numberFrom, stringFrom, symbolFrom, symbolicValueFrom } from '../../reader/atoms';
import { describeProblem } from '../../syntax/indentation/format';
import type { Span } from '../../syntax/tree';
import { Pattern, Throwable } from '../../values';
import { findingAt, replacing, type Complaint, type Finding } from '../findings';
import { containsForm, eachForm, type Form } from '../forms';
import type { Segment } from '../segments';

function readToken({ kind, text }: Form): unknown {
  switch (kind) {
    case 'number':
      return text.startsWith('#') ? symbolicValueFrom(text) : numberFrom(text);
    case 'character':
      return characterFrom(text.slice(1));
    case 'string':
      return text.includes('\\') && stringFrom(text.slice(1, -1));
    case 'regex':
      return new Pattern(text.slice(2, -1));
    case 'symbol':
      return /[:/]/.test(text) && symbolFrom(text);
    case 'keyword':
      return /^:$|.[:/]/.test(text) && keywordFrom(text.replace(/^::/, ':'), false);
    default:
      return undefined;
  }
}

function adviceOnToken(form: Form): Omit<Complaint, 'message'> {
  const { kind, text } = form;
  if (kind === 'regex') return { hint: 'To match a character such as ( or * itself, put a backslash before it.' };
  if (kind === 'character') return { hint: 'A backslash makes one character. Text goes in double quotes.' };
  if (kind === 'number')
    return {
      hint: /^[-+]?0\d/.test(text) ? 'A number that begins with 0 is octal.' : 'A name cannot begin with a digit.',
    };
  if (kind === 'symbol' && /^[^:]+:$/.test(text))
    return { hint: "A keyword's colon comes first.", fixes: [replacing(form, `:${text.slice(0, -1)}`)] };
  if (kind !== 'string') return {};
  const doubled = text.replace(/\\(u[\da-fA-F]{4}|[0-7tnrbf\\"])?/g, (whole, known?: string) =>
    known ? whole : '\\\\',
  );
  return {
    hint: 'In a string, a backslash is written \\\\.',
    fixes: [replacing(form, doubled, 'Double the backslash')],
  };
}

function tokenComplaint(form: Form): Complaint | undefined {
  try {
    readToken(form);
    return undefined;
  } catch (error) {
    if (!(error instanceof Throwable)) throw error;
    // The JVM may well take a regex that Lambent cannot translate.
    if (form.kind === 'regex' && !error.javaClass.name.endsWith('PatternSyntaxException')) return undefined;
    return { message: `${(error.getMessage() ?? '').split('\n')[0].replace(/\.$/, '')}.`, ...adviceOnToken(form) };
  }
}

function duplicatesIn({ kind, items }: Form): Form[] {
  const seen = new Set<string>();
  const keys = items.filter(
    (item, at) =>
      (kind === 'set' || at % 2 === 0) && item.items.length === 0 && item.text !== '' && item.kind !== 'regex',
  );
  return keys.filter(({ text }) => seen.size === seen.add(text).size);
}

/** `conditionals` holds the reader conditionals of a file that may have none. */
export function readerFindings(
  forms: readonly Form[],
  segments: readonly Segment[],
  conditionals: readonly Span[],
  isForeign: boolean,
): Finding[] {
  const findings: Finding[] = [];
  const report = (span: Span, complaint: Complaint | undefined): void => {
    if (complaint) findings.push(findingAt(span, 'syntax', complaint));
  };
  eachForm(forms, (form) => {
    const { kind, items, text } = form;
    if (!isForeign || kind !== 'regex') report(form, tokenComplaint(form));
    if (kind === 'map' && items.length % 2 === 1) {
      report(form, { message: 'A map needs a value for each key, and this one has an odd number of forms.' });
    } else if (kind === 'map' || kind === 'set') {
      for (const key of duplicatesIn(form))
        findings.push(findingAt(key, 'duplicate-key', { message: `${key.text} is in this ${kind} twice.` }));
    } else if (kind === 'shorthand-fn' && items.some((item) => containsForm(item, (inner) => inner.kind === kind))) {
      report(
        { start: form.start, end: form.start + 2 },
        { message: 'A #(…) cannot have another inside it.', hint: 'Write one of them with fn.' },
      );
    } else if (kind === 'tagged' && /^#[^a-z:]/.test(text) && !/[./]/.test(text)) {
      const marker = { start: form.start, end: form.start + text.length };
      report(marker, {
        message: `${text} is read as a tag, and there is no such tag.`,
        hint: `A regex is written #"${text.slice(1)}".`,
        fixes: [replacing(marker, `#"${text.slice(1)}"`)],
      });
    }
  });
  for (const marker of conditionals) report(marker, { message: 'A reader conditional works only in a .cljc file.' });
  for (const { tree, start } of segments) {
    for (const problem of tree.problems)
      report(
        { start: start + problem.start, end: start + problem.end },
        { message: describeProblem(tree.text, problem) },
      );
  }
  return findings;
}
