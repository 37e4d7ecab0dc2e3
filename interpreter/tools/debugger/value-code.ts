/** Writes a recorded call as code that makes equal values, for a replay or a test. */
import type { Written, WrittenCall } from '../../protocol/recorder';
import { sourceId } from '../../reader/source-texts';
import { parse } from '../../syntax/tree';
import {
  asFn,
  asMapEntry,
  Char,
  classOf,
  coreVar,
  findNamespace,
  functionLabel,
  guard,
  isMap,
  isNumber,
  isOpaque,
  isRecord,
  isSequential,
  isSet,
  isVector,
  type JavaObject,
  Keyword,
  printString,
  Sym,
  Throwable,
  type Value,
  Var,
} from '../../values';
import { hasItems, sliceOf } from '../insight/items';
import { DROPPED } from './eviction';
import type { Call } from './recording';
import { shortText } from './value-preview';

const MAX_CODE_LENGTH = 20_000;
const MAX_LEVELS = 100;
const MAX_TEXT_LENGTH = 200;

const isSorted = guard<JavaObject & { comparator(): Value }>('Sorted');
const isQueue = guard('PersistentQueue');
const TAGGED_CLASSES = ['java.util.UUID', 'java.util.Date'];
const LITERALLY = { readably: true, length: Infinity, level: Infinity, meta: false, dup: false, inert: true };

class Unwritable extends Error {}

function refuse(what: string): never {
  throw new Unwritable(what);
}

function hasUsualOrder(sorted: { comparator(): Value }): boolean {
  const usual = asFn(coreVar('sorted-map').deref())();
  return isSorted(usual) && usual.comparator() === sorted.comparator();
}

/** `(keyword "a b")` prints as text that does not read back. */
function readable(text: string): string {
  const { children } = parse(text);
  return children.length === 1 && 'text' in children[0] && children[0].text === text
    ? text
    : refuse(`the name ${text}`);
}

class CodeWriter {
  private room = MAX_CODE_LENGTH;

  write(value: Value, level = 0): string {
    if (level > MAX_LEVELS) refuse('data that is too deep');
    const code = this.atomCode(value);
    if ((this.room -= code?.length ?? 2) < 0) refuse('data that is too large');
    return code ?? this.collectionCode(value, level);
  }

  private atomCode(value: Value): string | undefined {
    if (value === DROPPED) refuse('a value that was dropped to save memory');
    if (typeof value === 'function') {
      const [, namespace = '', name = ''] = /^([^/]+)\/(.+)$/.exec(functionLabel(value)) ?? [];
      const home = findNamespace(namespace)?.lookup(name);
      if (!(home instanceof Var) || home.root !== value) refuse('a function');
      return `${home.isPrivate ? "@#'" : ''}${namespace}/${name}`;
    }
    if (value instanceof Sym) return `'${readable(String(value))}`;
    if (value instanceof Keyword) return readable(String(value));
    const isLiteral = typeof value !== 'object' || value === null || isNumber(value) || value instanceof Char;
    return isLiteral || TAGGED_CLASSES.includes(classOf(value).name) ? printString(value, LITERALLY) : undefined;
  }

  private collectionCode(value: Value, level: number): string {
    const type = value === null ? 'nil' : classOf(value).name;
    const isData = isMap(value) || isSet(value) || isSequential(value);
    if (!isData || !hasItems(value) || (isOpaque(value) && !isRecord(value))) refuse(`an object of the class ${type}`);
    const { items, rest } = sliceOf(value, 0, MAX_CODE_LENGTH);
    if (rest !== 'none') refuse(rest === 'more' ? 'data that is too large' : 'a lazy seq that is not yet realised');
    const parts = isMap(value) ? items.map(asMapEntry).flatMap((entry) => [entry.getKey(), entry.getValue()]) : items;
    const codes = parts.map((part) => this.write(part, level + 1));
    const all = codes.join(' ');
    const call = (name: string): string => `(${[name, ...codes].join(' ')})`;
    if (isRecord(value)) return `(${type.replaceAll('_', '-').replace(/\.(?=[^.]+$)/, '/map->')} {${all}})`;
    if (isSorted(value) && !hasUsualOrder(value)) refuse('a collection with an order of its own');
    if (isMap(value)) return isSorted(value) ? call('sorted-map') : `{${all}}`;
    if (isSet(value)) return isSorted(value) ? call('sorted-set') : `#{${all}}`;
    if (isQueue(value)) return `(into clojure.lang.PersistentQueue/EMPTY [${all}])`;
    return isVector(value) ? `[${all}]` : call('list');
  }
}

function described(value: Value): { text: string; written: Written } {
  const text = shortText(value, MAX_TEXT_LENGTH);
  try {
    return { text, written: { code: new CodeWriter().write(value) } };
  } catch (caught) {
    if (caught instanceof Unwritable) return { text, written: { unwritable: caught.message } };
    throw caught;
  }
}

function endingOf({ isOver, ending, outcome }: FinishedCall): WrittenCall['ending'] {
  if (!isOver || !ending) return undefined;
  if (ending === 'returned' || !(outcome instanceof Throwable)) return { kind: 'returned', ...described(outcome) };
  const message = outcome.message?.slice(0, MAX_CODE_LENGTH);
  return { kind: 'threw', text: shortText(outcome, MAX_TEXT_LENGTH), className: outcome.javaClass.name, message };
}

/** This much of a call can be kept without its recording. */
export type FinishedCall = Pick<Call, 'entry' | 'args' | 'isOver' | 'ending' | 'outcome'>;

export function writtenCall(call: FinishedCall): WrittenCall {
  const { name = '', point, isVariadic = false } = call.entry;
  const source = sourceId(point.form.span.source);
  return { name, source, args: call.args.map(described), isVariadic, ending: endingOf(call) };
}
