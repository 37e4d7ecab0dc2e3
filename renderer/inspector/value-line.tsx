import type { JSX } from 'preact';
import type { ValueSummary } from '../../interpreter/protocol/insight';
import { withVisibleControls } from '../../interpreter/display/text-width';
import { Coloured } from '../workbench/widgets/coloured';
import { counted } from '../base/wording';

const PLAIN_KINDS: readonly ValueSummary['kind'][] = ['string', 'number', 'keyword', 'constant'];

export function countText({ kind, count }: ValueSummary): string | undefined {
  if (count === undefined) return undefined;
  return kind === 'map' ? counted(count, 'entry', 'entries') : counted(count, kind === 'string' ? 'character' : 'item');
}

/** Clojure's own collections by their kind, and the rest by their class. */
function shortType({ kind, type }: ValueSummary): string {
  const isOwnCollection = type.startsWith('clojure.lang.') && ['map', 'vector', 'seq', 'set'].includes(kind);
  return isOwnCollection ? kind : type.slice(type.lastIndexOf('.') + 1);
}

export function ValueText({ value }: { value: ValueSummary }): JSX.Element {
  return (
    <code class="value-text truncated" title={value.type}>
      <Coloured text={withVisibleControls(value.text)} />
    </code>
  );
}

/** The printed value, then its type and count where its look does not tell them. */
export function ValueLine({ value }: { value: ValueSummary }): JSX.Element {
  return (
    <>
      <ValueText value={value} />
      {!PLAIN_KINDS.includes(value.kind) && (
        <span class="row-count value-type truncated">
          {shortType(value)} {value.count?.toLocaleString('en')}
        </span>
      )}
    </>
  );
}
