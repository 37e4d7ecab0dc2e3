/** Advice where values could not be put in order. */
import { isMap, isSeq, isSymbol, type JavaClass, keys, Keyword, preview, toArray, type Value } from '../../../values';
import { wrongOrder } from './argument-order';
import { builtInName, caller, described, type Evidence, type Explanation, withArticle } from '../evidence';
import type { Adviser } from './mismatch';
import { advise, renamed, replaced, type Rewrite } from '../rewrites';
import { nodeOf, threadingOf, writtenList } from '../source-nodes';

/** The key comes first, which is where a thread-first macro would put the collection. */
function sortedBy(key: string, evidence: Evidence): Rewrite | undefined {
  const list = writtenList(evidence)?.list;
  return list && threadingOf(list)?.endsWith('>>') !== false ? renamed(evidence, `sort-by ${key}`) : undefined;
}

export const forOrder: Adviser = ({ value, evidence, name }) => {
  if (!isMap(value))
    return isSeq(value)
      ? { hint: 'Lists and seqs have no order, but vectors have. Convert each with vec.' }
      : undefined;
  const known = name === 'sort' && evidence.args.length === 1 ? toArray(keys(value)) : [];
  const rewrites = known.slice(0, 3).map((key) => key instanceof Keyword && sortedBy(preview(key), evidence));
  return advise('Maps have no order. Sort them by one of their keys, with sort-by.', ...rewrites);
};

export function incomparable(value: NonNullable<Value>, target: JavaClass, evidence: Evidence): Explanation {
  const isSort = builtInName(evidence) === 'sort';
  if (target.simpleName === 'Comparator') {
    return {
      problem: `${caller(evidence)} needs a comparator, but got ${described(value)}.`,
      ...(isSort && value instanceof Keyword
        ? advise('To sort by a key, use sort-by.', renamed(evidence, 'sort-by'))
        : wrongOrder(evidence)),
    };
  }
  const operator = evidence.args.find((arg) => isSymbol(arg, '<') || isSymbol(arg, '>'));
  if (typeof value === 'string' && operator) {
    const comparator = isSymbol(operator, '<') ? 'compare' : '(fn [a b] (compare b a))';
    return {
      problem: `< and > compare only numbers, but got ${described(value)}.`,
      ...advise('Strings are put in order with compare.', replaced(nodeOf(operator, evidence), comparator)),
    };
  }
  return {
    problem: `${caller(evidence)} cannot compare ${described(value)} with ${withArticle(target.simpleName.toLowerCase())}.`,
    ...(wrongOrder(evidence) ??
      advise(
        'Values must be of one kind to have an order, so convert them first.',
        isSort && evidence.args.length === 1 && sortedBy('str', evidence),
      )),
  };
}
