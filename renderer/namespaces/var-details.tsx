import type { JSX } from 'preact';
import type { VarSummary } from '../../interpreter/protocol';
import { counted } from '../workbench/wording';
import type { NamespaceRow } from './namespace-rows';

/** Docstrings are wrapped for source files. Here the pane's width decides, and paragraphs stay. */
function Doc({ text }: { text: string | undefined }): JSX.Element | null {
  return text ? (
    <p>
      {text
        .trim()
        .replace(/\n[ \t]*/g, '\n')
        .replace(/(?<!\n)\n(?![\n\-*(:])/g, ' ')}
    </p>
  ) : null;
}

interface DetailsProps {
  row: Exclude<NamespaceRow, { kind: 'group' }>;
  isStale: boolean;
  onRemove: (variable: VarSummary) => void;
}

function VarDetails({
  variable,
  isStale,
  onRemove,
}: Omit<DetailsProps, 'row'> & { variable: VarSummary }): JSX.Element {
  const { name, namespace, kind, isPrivate, arglists, preview, doc } = variable;
  return (
    <>
      <h2>{name}</h2>
      <p class="muted">{`${isPrivate ? 'private ' : ''}${kind.replace('-', ' ')} in ${namespace}`}</p>
      {isStale && (
        <p class="stale-note">
          Its definition is no longer in its file.
          <button type="button" class="button" onClick={() => onRemove(variable)}>
            Remove
          </button>
        </p>
      )}
      {arglists.map((arglist) => (
        <code class="arglist">{`(${`${name} ${arglist.slice(1, -1)}`.trim()})`}</code>
      ))}
      {preview !== undefined && <code class="preview">{preview}</code>}
      <Doc text={doc} />
    </>
  );
}

/** All that is known of the selected var or namespace. */
export function Details({ row, ...rest }: DetailsProps): JSX.Element {
  return (
    <section key={row.key} class="var-details" aria-label="Details" tabIndex={0}>
      {row.kind === 'var' ? (
        <VarDetails variable={row.variable} {...rest} />
      ) : (
        <>
          <h2>{row.name}</h2>
          <p class="muted">{`namespace with ${counted(row.namespace.vars.length, 'var')}`}</p>
          <Doc text={row.namespace.doc} />
        </>
      )}
    </section>
  );
}
