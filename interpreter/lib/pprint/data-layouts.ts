/** How `simple-dispatch` lays out each kind of data. */
import {
  asFn,
  asMapEntry,
  asNamed,
  castError,
  coreVar,
  first,
  guard,
  identityHash,
  internKeyword,
  isDeref,
  type ISeq,
  isPending,
  isRecord,
  isTruthy,
  JavaArray,
  Keyword,
  keyword,
  metaOf,
  next,
  PRINT_META,
  PRINT_NAMESPACE_MAPS,
  second,
  sharedKeyNamespace,
  Sym,
  type Value,
} from '../../values';
import {
  emit,
  gap,
  indent,
  lineBreak,
  linearGap,
  logicalBlock,
  printPlainly,
  restartCount,
  writeAll,
  writeGroups,
  writeOut,
} from './layout';
import { setting } from './settings';

export type Layout = (value: Value) => void;

export const PARENTHESES = { prefix: '(', suffix: ')' };
export const BRACKETS = { prefix: '[', suffix: ']' };

const READER_MACROS = new Map([
  ['quote', "'"],
  ['var', "#'"],
  ['clojure.core/deref', '@'],
  ['clojure.core/unquote', '~'],
]);

/** Writes a form such as `(quote x)` as `'x`, and tells whether it was such a form. */
export function writeAbbreviated(form: Value): boolean {
  const head = first(form);
  const mark = head instanceof Sym ? READER_MACROS.get(head.fullName) : undefined;
  if (mark === undefined || next(form) === null || next(next(form)) !== null) return false;
  emit(mark);
  writeOut(second(form));
  return true;
}

function writeMeta(value: Value): void {
  const meta = metaOf(value);
  if (meta === null || !isTruthy(PRINT_META.deref())) return;
  emit('^');
  asFn(setting('*print-pprint-dispatch*'))(meta);
  gap('linear');
}

/** Writes the items all on one line, or else one to a line. */
export function writeItems(items: Value): void {
  writeGroups(items, (remaining) => (writeOut(remaining.first()), remaining.next()), linearGap);
}

function withoutNamespace(key: Value): Value {
  return key instanceof Keyword ? internKeyword(null, key.name) : new Sym(null, asNamed(key).getName());
}

function mapLayout(map: Value): void {
  const namespace = isTruthy(PRINT_NAMESPACE_MAPS.deref()) && !isRecord(map) ? sharedKeyNamespace(map) : null;
  const writeEntry = (entries: ISeq): ISeq | null => {
    const entry = asMapEntry(entries.first());
    logicalBlock({}, () => {
      writeOut(namespace === null ? entry.getKey() : withoutNamespace(entry.getKey()));
      gap('linear');
      restartCount();
      writeOut(entry.getValue());
    });
    return entries.next();
  };
  writeMeta(map);
  logicalBlock({ prefix: namespace === null ? '{' : `#:${namespace}{`, suffix: '}' }, () =>
    writeGroups(map, writeEntry, () => (emit(', '), lineBreak('linear'))),
  );
}

const isFuture = guard('java.util.concurrent.Future');

function referenceLayout(reference: Value): void {
  if (!isDeref(reference)) throw castError(reference, 'IDeref');
  const { simpleName, name } = reference.javaClass;
  const kind = isFuture(reference) ? 'Future' : name.includes('core$promise') ? 'Promise' : simpleName;
  const hasFailed = simpleName === 'Agent' && coreVar('agent-error').fn(reference) !== null;
  const prefix = `#<${kind}@${identityHash(reference).toString(16)}${hasFailed ? ' FAILED' : ''}: `;
  logicalBlock({ prefix, suffix: '>' }, () => {
    indent('block', 2 - prefix.length);
    lineBreak('linear');
    if (!isPending(reference) || reference.isRealized()) writeOut(reference.deref());
    else writeOut(keyword(isFuture(reference) ? 'pending' : 'not-delivered'));
  });
}

export function plainLayout(value: Value): void {
  if (value instanceof JavaArray) logicalBlock(BRACKETS, () => writeAll(value, () => (emit(', '), lineBreak('fill'))));
  else if (value instanceof Sym && isTruthy(setting('*print-suppress-namespaces*'))) emit(value.name);
  else printPlainly(value);
}

/** The keys are the names of classes and interfaces. */
export const DATA_LAYOUTS: Readonly<Record<string, Layout>> = {
  ISeq: (items) => {
    if (writeAbbreviated(items)) return;
    writeMeta(items);
    logicalBlock(PARENTHESES, () => writeItems(items));
  },
  IPersistentVector: (items) => {
    writeMeta(items);
    logicalBlock(BRACKETS, () => writeItems(items));
  },
  IPersistentMap: mapLayout,
  IPersistentSet: (items) => {
    writeMeta(items);
    logicalBlock({ prefix: '#{', suffix: '}' }, () => writeItems(items));
  },
  PersistentQueue: (items) => logicalBlock({ prefix: '<-(', suffix: ')-<' }, () => writeAll(items, linearGap)),
  IDeref: referenceLayout,
};
