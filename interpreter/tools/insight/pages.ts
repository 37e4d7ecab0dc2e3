/** Describes a value as the inspector's tree shows it. */
import type { Child, Page, Place, ValueSummary } from '../../protocol/insight';
import {
  classOf,
  functionLabel,
  isCollection,
  isDeref,
  isNumber,
  isPending,
  isSeq,
  isVector,
  JavaArray,
  Keyword,
  preview,
  Throwable,
  type Value,
  Var,
  vectorOf,
  isOpaque,
} from '../../values';
import { viewsOf } from './columns';
import { countOf, hasItems, sliceOf } from './items';
import { contentOf, dateTextOf, fieldsOf, follow, isKeyed, isSetLike, metaPart, type Part, partsOf } from './parts';

const LINE_LENGTH = 160;
const MAX_TEXT_LENGTH = 100_000;
export const LARGEST_PAGE = 1000;

function kindOf(value: Value): ValueSummary['kind'] {
  if (value === null || typeof value === 'boolean') return 'constant';
  if (typeof value === 'string') return 'string';
  if (isNumber(value)) return 'number';
  if (value instanceof Keyword) return 'keyword';
  if (isKeyed(value)) return 'map';
  if (isSetLike(value)) return 'set';
  if (isVector(value) || value instanceof JavaArray) return 'vector';
  if (hasItems(value)) return 'seq';
  return isDeref(value) ? 'reference' : 'other';
}

function lineOf(value: Value): string {
  const date = dateTextOf(value);
  if (date !== undefined) return date.slice(0, LINE_LENGTH);
  if (typeof value === 'function') return functionLabel(value);
  if (value instanceof Throwable) return `${value.javaClass.simpleName}: ${value.message ?? ''}`.slice(0, LINE_LENGTH);
  if (value instanceof JavaArray) return preview(vectorOf(sliceOf(value, 0, LINE_LENGTH).items), LINE_LENGTH);
  if (!isDeref(value) || value instanceof Var || isOpaque(value)) return preview(value, LINE_LENGTH);
  const content = contentOf(value);
  return content === undefined
    ? 'pending'
    : content instanceof Throwable
      ? lineOf(content)
      : preview(content, LINE_LENGTH);
}

function isLive(value: Value): boolean {
  if (isOpaque(value)) return fieldsOf(value).length > 0;
  if (isDeref(value)) return !isPending(value) || !value.isRealized();
  return hasItems(value) && !isCollection(value) && !isSeq(value);
}

export function summarise(value: Value): ValueSummary {
  const count = countOf(value);
  const hasChildren = hasItems(value) ? count !== 0 : value instanceof Throwable || fieldsOf(value).length > 0;
  return {
    type: value === null ? 'nil' : classOf(value).name,
    kind: kindOf(value),
    text: lineOf(value),
    count,
    hasParts: hasChildren || metaPart(value) !== undefined,
    isLive: isLive(value),
  };
}

function childOf({ step, label, value }: Part): Child {
  return { step, label, value: summarise(value) };
}

export function pageOf(place: Place, start: number, size: number): Page {
  const { value } = follow(place);
  const { parts, rest, total } = partsOf(value, start, Math.min(size, LARGEST_PAGE));
  const summary = summarise(value);
  const meta = metaPart(value);
  return {
    value: { ...summary, count: summary.count ?? total },
    fullText: typeof value === 'string' ? value.slice(0, MAX_TEXT_LENGTH) : undefined,
    meta: meta && childOf(meta),
    children: parts.map(childOf),
    rest,
    views: viewsOf(value),
  };
}
