/** Reads the EDN that a runtime prints, as far as a chart, an export or a page of hiccup needs it. */
import { parse, type Node } from '../../../interpreter/syntax/tree';

/** The `text` of a string has no quotes, and that of a date is ISO 8601. Any other is as it was printed. */
export type Datum = { readonly text: string } & (
  | { readonly kind: 'string' | 'date' | 'number' | 'keyword' | 'boolean' | 'nil' | 'other' }
  | { readonly kind: 'vector' | 'seq'; readonly items: readonly Datum[] }
  | { readonly kind: 'map'; readonly entries: readonly (readonly [Datum, Datum])[] }
);

const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r', f: '\f', b: '\b' };
const unquoted = (text: string): string =>
  text.slice(1, -1).replace(/\\(.)/gs, (_, letter: string) => ESCAPES[letter] ?? letter);

function datumOf(node: Node, source: string): Datum {
  const text = source.slice(node.start, node.end);
  if (!('children' in node)) {
    if (node.kind === 'string') return { kind: 'string', text: unquoted(text) };
    if (node.kind === 'number' || node.kind === 'keyword') return { kind: node.kind, text };
    return { kind: text === 'nil' ? 'nil' : text === 'true' || text === 'false' ? 'boolean' : 'other', text };
  }
  const items = node.children.map((child) => datumOf(child, source));
  if (node.kind === 'collection') {
    if (node.opener !== '{') return { kind: node.opener === '[' ? 'vector' : 'seq', items, text };
    const entries = items.flatMap((key, at) =>
      at % 2 === 0 && at + 1 < items.length ? [[key, items[at + 1]] as const] : [],
    );
    return { kind: 'map', entries, text };
  }
  const tagged = items.at(-1);
  if (tagged?.kind === 'map') return { ...tagged, text };
  if (tagged?.kind === 'string') return { kind: node.marker === '#inst' ? 'date' : 'string', text: tagged.text };
  // An object prints as `#object[its.Class 0x1f "its text"]`.
  const shown = node.marker === '#object' && tagged?.kind === 'vector' ? tagged.items.at(-1) : undefined;
  if (shown?.kind !== 'string') return { kind: 'other', text };
  return { kind: /^\d{4}-\d\d(-|$)/.test(shown.text) && text.includes('[java.') ? 'date' : 'string', text: shown.text };
}

export function readEdn(text: string): Datum {
  const node = parse(text).children.at(0);
  return node ? datumOf(node, text) : { kind: 'other', text };
}

/** A keyword goes without its colon, as a heading or in a file for another program. */
export const plainText = ({ kind, text }: Datum): string =>
  kind === 'keyword' ? text.slice(1) : kind === 'nil' ? '' : text;

/** A date with no zone is taken as UTC, in which charts are drawn, so that it stays on its own day. */
export function timeOf({ text }: Datum): number {
  const bare = text.replace(/\[.*\]$/, '');
  return Date.parse(bare.includes('T') && !/(Z|[+-]\d\d:\d\d)$/.test(bare) ? `${bare}Z` : bare);
}
