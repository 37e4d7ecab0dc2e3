import type { JSX } from 'preact';
import { counted } from '../../interpreter/base/wording';
import type { ValueSummary } from '../../interpreter/protocol/insight';
import { withVisibleControls } from '../../interpreter/display/text-width';
import { Coloured } from '../workbench/widgets/coloured';

const PLAIN_KINDS: readonly ValueSummary['kind'][] = ['string', 'number', 'keyword', 'constant'];

export function countText({ kind, count }: ValueSummary): string | undefined {
  if (count === undefined) return undefined;
  return kind === 'map' ? counted(count, 'entry', 'entries') : counted(count, kind === 'string' ? 'character' : 'item');
}

/** Names Clojure's own collections by their kind, and other values by their class. */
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

/** Shows the printed value, and its type and count where the printed form does not tell them. */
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
