/** Lint sees the whole text, and so can tell what the form that failed cannot, such as where a bracket belongs. */
import type { Finding, Rule } from '../../analysis/findings';
import { lintText } from '../../analysis/lint-text';
import { offsetsOf, type Source, spanBetween } from '../../reader/spans';
import type { Evidence, Explanation } from './evidence';
import { MAX_SOURCE_LENGTH } from './source-nodes';

const findings = new WeakMap<Source, Finding[]>();

function errorsIn(source: Source): Finding[] {
  const file = /\.clj.?$/.test(source.file) ? source.file : 'program.cljc';
  const errors = findings.get(source) ?? lintText(source.text, file).filter(({ severity }) => severity === 'error');
  findings.set(source, errors);
  return errors;
}

/** The error that lint finds in the failed form. A fault in reading may lie anywhere. */
export function fromLint({ span }: Evidence, isReading = false): (Explanation & { rule: Rule }) | undefined {
  if (!span || span.source.text.length > MAX_SOURCE_LENGTH) return undefined;
  const { source } = span;
  const [from, to] = offsetsOf(span);
  const errors = errorsIn(source);
  const isInside = ({ start, end }: { start: number; end: number }): boolean => start < to && end > from;
  const candidates = isReading ? errors.filter(({ rule }) => rule === 'syntax' || rule === 'duplicate-key') : errors;
  const found = candidates.find(isInside) ?? (isReading ? candidates[0] : undefined);
  if (!found) return undefined;
  // Lint counts lines from the start of the text, which for one form of a file is not the file's first.
  const inFile = (text: string): string =>
    text.replace(/\bline (\d+)/g, (_, line: string) => `line ${Number(line) + source.line - 1}`);
  // A require belongs in the ns form, which one form of a file lacks. The editor has that fix from its own lint.
  const startsFile = source.line === 1 && source.column === 1;
  return {
    rule: found.rule,
    problem: inFile(found.message),
    hint: found.hint ? inFile(found.hint) : found.fixes?.[0] && `${found.fixes[0].title}.`,
    fixes: found.fixes?.slice(0, 1).filter(({ title }) => startsFile || !/^(Require|Import) /.test(title)),
    span: spanBetween(source, found.start, found.end),
  };
}
