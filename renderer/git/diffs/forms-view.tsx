/** Lists the top-level forms that differ, each with the tokens that it gained and lost. */
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { counted } from '../../../interpreter/base/wording';
import type { Dialect } from '../../../interpreter/syntax/dialect';
import { compareForms, piecesOf, type FormChange, type FormComparison } from './form-changes';

/** The forms of a file past this many are only counted. */
const MAX_SHOWN_FORMS = 300;
const CONTEXT_LINES = 2;
const MIN_HIDDEN_LINES = 4;
const KINDS = ['added', 'changed', 'renamed', 'removed'] as const;

function summaryOf(comparison: FormComparison): string {
  if (comparison.status === 'unbalanced') return 'The brackets do not balance, so the forms cannot be compared.';
  const { changes, commentsDiffer } = comparison;
  if (changes.length === 0) return `No form differs${commentsDiffer ? ', but comments do' : ''}.`;
  const counts = KINDS.map((kind) => [changes.filter((change) => change.kind === kind).length, kind] as const);
  const parts = counts.filter(([count]) => count > 0).map(([count, kind]) => `${count.toLocaleString('en')} ${kind}`);
  return `${counted(changes.length, 'form')}: ${parts.join(', ')}.${commentsDiffer ? ' Comments differ too.' : ''}`;
}

/** Shows the form's first line, and the lines next to a change. The rest of a long stretch is only counted. */
function Unchanged({ text, isFirst, isLast }: { text: string; isFirst: boolean; isLast: boolean }): JSX.Element {
  const lines = text.split('\n');
  const [head, tail] = [isFirst ? 1 : CONTEXT_LINES + 1, isLast ? 0 : CONTEXT_LINES + 1];
  const hidden = lines.length - head - tail;
  if (hidden < MIN_HIDDEN_LINES) return <>{text}</>;
  return (
    <>
      {lines.slice(0, head).join('\n')}
      <span class="muted">{`\n  ⋯ ${counted(hidden, 'unchanged line')}\n`}</span>
      {lines.slice(head + hidden).join('\n')}
    </>
  );
}

function FormEntry({ change, goToLine }: { change: FormChange; goToLine?: (line: number) => void }): JSX.Element {
  const { kind, before, after } = change;
  const name = kind === 'renamed' ? `${before?.name} → ${after?.name}` : (after ?? before)?.name;
  return (
    <details class="git-form" open={before !== undefined && after !== undefined}>
      <summary>
        <span class={`git-form-kind ${kind}`}>{kind}</span> <code>{name}</code>{' '}
        <span class="muted">{(after ?? before)?.definer}</span>
      </summary>
      <pre>
        {piecesOf(change).map((piece, at, all) =>
          piece.kind === 'same' ? (
            <Unchanged text={piece.text} isFirst={at === 0} isLast={at === all.length - 1} />
          ) : piece.kind === 'added' ? (
            <ins>{piece.text}</ins>
          ) : (
            <del>{piece.text}</del>
          ),
        )}
      </pre>
      {after && goToLine && (
        <button type="button" class="git-link" onClick={() => goToLine(after.line)}>
          Go to line {after.line}
        </button>
      )}
    </details>
  );
}

interface FormsViewProps {
  before: string;
  after: string;
  dialect: Dialect;
  goToLine?: (line: number) => void;
}

export function FormsView({ before, after, dialect, goToLine }: FormsViewProps): JSX.Element {
  const comparison = useMemo(() => compareForms(before, after, dialect), [before, after, dialect]);
  const changes = comparison.status === 'compared' ? comparison.changes : [];
  return (
    <>
      <p class="muted">{summaryOf(comparison)}</p>
      {changes.slice(0, MAX_SHOWN_FORMS).map((change) => (
        <FormEntry change={change} goToLine={goToLine} />
      ))}
      {changes.length > MAX_SHOWN_FORMS && <p class="muted">The first {MAX_SHOWN_FORMS} are shown.</p>}
    </>
  );
}
