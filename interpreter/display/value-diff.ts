/** Where two printed values differ. It works on text, so it serves every runtime. */
import { diffArrays } from 'diff';
import { closerOf, formsOf, parse, targetOf, type Node } from '../syntax/tree';

export interface DiffLine {
  /** `-` is only in the expected value, `+` only in the actual one, and `…` stands for items that are in both. */
  readonly sign: ' ' | '-' | '+' | '…';
  readonly depth: number;
  readonly text: string;
  /** In a string that differs, where the difference starts and ends. */
  readonly changed?: readonly [number, number];
}

const MAX_LINES = 200;
const SHARED_LENGTH = 60;
const CHANGED_LENGTH = 400;
/** Past so many insertions and deletions, items are compared by position. Aligning them takes quadratic time. */
const MAX_EDITS = 500;

interface Datum {
  readonly text: string;
  /** This text is the same for equal values: order in maps and sets, and list against vector, make no difference. */
  readonly identity: string;
  readonly collection?: {
    readonly shape: string;
    readonly open: string;
    readonly close: string;
    readonly items: Item[];
  };
}

/** An item of a sequence or set, or an entry of a map. */
interface Item {
  readonly key?: Datum;
  readonly value: Datum;
}

const identityOf = ({ key, value }: Item): string => (key ? `${key.identity} ${value.identity}` : value.identity);

function datumOf(source: string, node: Node): Datum {
  const text = source.slice(node.start, node.end);
  const isRecord = node.kind === 'prefix' && node.marker.startsWith('#') && text.endsWith('}');
  const body = isRecord ? targetOf(node) : node;
  if (body?.kind !== 'collection') return { text, identity: node.kind === 'number' ? text.replace(/N$/, '') : text };
  const open = source.slice(node.start, body.start) + body.opener;
  const shape = open.endsWith('{') ? open : '[';
  const data = formsOf(body).map((child) => datumOf(source, child));
  const items =
    body.opener === '{'
      ? data.flatMap((key, at): Item[] => (at % 2 === 0 ? [{ key, value: data[at + 1] ?? key }] : []))
      : data.map((value) => ({ value }));
  const identities = items.map(identityOf);
  const identity = `${shape}${(shape === '[' ? identities : identities.sort()).join(',')}]`;
  return { text, identity, collection: { shape, open, close: closerOf(body.opener), items } };
}

type Pair = [expected: Item | undefined, actual: Item | undefined];

function zipped(expected: Item[], actual: Item[]): Pair[] {
  return Array.from({ length: Math.max(expected.length, actual.length) }, (_, at) => [expected[at], actual[at]]);
}

function pairedInOrder(expected: Item[], actual: Item[]): Pair[] {
  const changes = diffArrays(expected.map(identityOf), actual.map(identityOf), { maxEditLength: MAX_EDITS });
  if (!changes) return zipped(expected, actual);
  const [left, right] = [[...expected], [...actual]];
  return changes.flatMap(({ added, removed, count }, at) => {
    const next = changes.at(at + 1);
    if (added && changes[at - 1]?.removed) return [];
    const taken = removed ? (next?.added ? next.count : 0) : count;
    return zipped(left.splice(0, added ? 0 : count), right.splice(0, taken));
  });
}

function pairedByKey(expected: Item[], actual: Item[]): Pair[] {
  const nameOf = ({ key, value }: Item): string => (key ?? value).identity;
  const [left, right] = [expected, actual].map((items) => new Map(items.map((item) => [nameOf(item), item])));
  return [...new Set([...left.keys(), ...right.keys()])].map((name) => [left.get(name), right.get(name)]);
}

const cut = (text: string, length: number): string => (text.length > length ? `${text.slice(0, length)}…` : text);
const prefixOf = ({ key }: Item): string => (key ? `${cut(key.text, SHARED_LENGTH)} ` : '');

function stringLines(prefix: string, texts: [string, string], depth: number): DiffLine[] {
  const [a, b] = texts;
  let [same, sameAtEnd] = [0, 0];
  while (same < a.length && a[same] === b[same]) same++;
  while (sameAtEnd < Math.min(a.length, b.length) - same && a.at(-1 - sameAtEnd) === b.at(-1 - sameAtEnd)) sameAtEnd++;
  return texts.map((text, at) => {
    const before =
      prefix + (same > SHARED_LENGTH ? `"…${text.slice(same - SHARED_LENGTH / 2, same)}` : text.slice(0, same));
    const middle = cut(text.slice(same, text.length - sameAtEnd), CHANGED_LENGTH);
    const after = cut(text.slice(text.length - sameAtEnd), SHARED_LENGTH);
    const changed = [before.length, before.length + middle.length] as const;
    return { sign: at === 0 ? '-' : '+', depth, text: before + middle + after, changed };
  });
}

function linesOf([expected, actual]: Pair, depth: number): DiffLine[] {
  const [left, right] = [expected?.value.collection, actual?.value.collection];
  if (expected && left && right && left.shape === right.shape) {
    const pairs = (left.shape === '[' ? pairedInOrder : pairedByKey)(left.items, right.items);
    const open: DiffLine = { sign: ' ', depth, text: prefixOf(expected) + left.open };
    return [open, ...linesOfItems(pairs, depth + 1), { sign: ' ', depth, text: left.close }];
  }
  if (expected?.value.text.startsWith('"') && actual?.value.text.startsWith('"'))
    return stringLines(prefixOf(expected), [expected.value.text, actual.value.text], depth);
  return [expected, actual].flatMap((item, at): DiffLine[] =>
    item ? [{ sign: at === 0 ? '-' : '+', depth, text: prefixOf(item) + cut(item.value.text, CHANGED_LENGTH) }] : [],
  );
}

/** Of the items that agree, only those near a difference are shown. */
function linesOfItems(pairs: Pair[], depth: number): DiffLine[] {
  const differs = pairs.map(([a, b]) => !a || !b || identityOf(a) !== identityOf(b));
  const isHidden = (at: number): boolean => differs[at] === false && !differs[at - 1] && !differs[at + 1];
  let hidden = 0;
  return pairs.flatMap((pair, at): DiffLine[] => {
    const [item] = pair;
    if (differs[at] || !item) return linesOf(pair, depth);
    hidden = isHidden(at) ? hidden + 1 : 0;
    if (hidden > 0 && isHidden(at + 1)) return [];
    if (hidden > 1) return [{ sign: '…', depth, text: `… ${hidden} more that agree` }];
    return [{ sign: ' ', depth, text: prefixOf(item) + cut(item.value.text, SHARED_LENGTH) }];
  });
}

/** Gives no lines when the two print as equal values, as two NaNs do. */
export function diffValues(expected: string, actual: string): DiffLine[] {
  const [left, right] = [expected, actual].map((text): Datum => {
    const forms = formsOf(parse(text));
    return forms.length === 1 ? datumOf(text, forms[0]) : { text, identity: text };
  });
  const lines = left.identity === right.identity ? [] : linesOf([{ value: left }, { value: right }], 0);
  if (lines.length <= MAX_LINES) return lines;
  return [...lines.slice(0, MAX_LINES), { sign: '…', depth: 0, text: `… ${lines.length - MAX_LINES} more lines` }];
}

export function diffLineText({ sign, depth, text }: DiffLine): string {
  return `${sign === '…' ? ' ' : sign} ${'  '.repeat(depth)}${text}`;
}
