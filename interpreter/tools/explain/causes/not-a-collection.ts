/** Advice where a collection, or one of a certain kind, was needed. */
import { deletion } from '../../../syntax/editing/edits';
import { headOf, type Node } from '../../../syntax/tree';
import { Char, isCollection, isMap, isNumber, isSeq, isSet, isVector, preview, type Value } from '../../../values';
import {
  type Advice,
  builtInName,
  caller,
  capitalised,
  described,
  type Evidence,
  type Explanation,
  knownValue,
} from '../evidence';
import type { Adviser, Mismatch } from './mismatch';
import { advise, gathered, passedTo, renamed, type Rewrite, surrounded } from '../rewrites';
import { itemsOf, nodeAt, nodeOf, textOfNode, threadingOf, writtenCall, writtenList } from '../source-nodes';

/** The arguments that are meant as a vector of keys, which start at the second. */
export function keysGathered(evidence: Evidence): Rewrite | undefined {
  const call = writtenList(evidence);
  const threading = call && threadingOf(call.list);
  if (!call || threading?.endsWith('>>')) return undefined;
  const rest = call.args.slice(threading ? 0 : 1);
  const name = builtInName(evidence);
  const firstOther = rest.findIndex(({ kind }, at) => at > 0 && !['keyword', 'string', 'number'].includes(kind));
  const end = name === 'assoc-in' ? -1 : name === 'update-in' ? Math.max(firstOther, 1) : rest.length;
  return gathered(rest.slice(0, end), '[', ']');
}

/** The collection of a `doseq` with one binding, which the macro has hidden behind a name of its own. */
function iteratedNode({ evidence, node }: Mismatch): Node | undefined {
  const form = nodeAt(evidence.span);
  const bindings = itemsOf(itemsOf(form)[1]);
  return node ?? (form && headOf(form)?.text === 'doseq' && bindings.length === 2 ? bindings[1] : undefined);
}

export const forCollections: Adviser = (mismatch) => {
  const { value, evidence, name, node } = mismatch;
  const call = writtenCall(evidence);
  if (/^(get-in|assoc-in|update-in|select-keys)$/.test(name) && mismatch.source === evidence.args[1])
    return advise('It takes a vector of keys, even if there is only one.', keysGathered(evidence));
  if (name === 'apply') {
    const direct = call && { node: call.list, edits: [deletion(call.head.start, call.args[0].start)] };
    return mismatch.source === evidence.args.at(-1)
      ? advise('The last argument of apply is a collection. With none, call the function directly.', direct)
      : undefined;
  }
  const areLoose = evidence.args.length > 2 && evidence.args.slice(1).every((arg) => typeof arg !== 'object');
  if (/^(mapv?|filterv?|remove)$/.test(name) && areLoose)
    return advise('Put the items in one collection.', call && gathered(call.args.slice(1), '[', ']'));
  const fillsMap = name === 'into' && isMap(knownValue(evidence.args[0], evidence) ?? null);
  if (/^(concat|into|zipmap|cons|interleave)$/.test(name) && !fillsMap && node && !threadingOf(node))
    return advise('One item needs a collection around it too.', surrounded(node, '[', ']'));
  if (name === 'mapcat')
    return { hint: 'The function of mapcat gives a collection for each item. If it gives one value, use map.' };
  if (!isNumber(value)) return undefined;
  if (name === 'empty?') return advise('zero? is the test for a number.', renamed(evidence, 'zero?'));
  if (/^(count|reverse)$/.test(name) && node)
    return advise('If its digits are meant, make a string of it.', passedTo('str', node));
  const isWalked =
    /^(doseq|for|reduce|vec)$/.test(name) || (/^(mapv?|filterv?|remove)$/.test(name) && evidence.args.length === 2);
  const walked = isWalked ? iteratedNode(mismatch) : undefined;
  return walked && advise('To count up to a number, use range.', passedTo('range', walked));
};

/** `into` met an item that is no pair. */
function forFlatItems(evidence: Evidence): Advice {
  const call = writtenCall(evidence);
  const isFromEmpty = call?.args.length === 2 && textOfNode(call.args[0]) === '{}';
  return advise(
    'For keys and values by turns, use apply hash-map; for two collections, use zipmap.',
    isFromEmpty && {
      node: call.list,
      edits: [{ start: call.head.start, end: call.args[0].end, text: 'apply hash-map' }],
    },
  );
}

/** A map was given something that is not an entry. `value` is that thing, or its first item. */
export function notAPair({ value, evidence, name, source }: Mismatch, isFirstItem: boolean): Explanation | undefined {
  const target = knownValue(evidence.args[0] ?? null, evidence);
  const problem = `A map is filled from [key value] pairs, but ${caller(evidence)} came to`;
  const added = nodeOf(evidence.args.at(-1), evidence);
  if (isFirstItem && !(value instanceof Char)) {
    if (!/^(into|conj|merge)$/.test(name)) return undefined;
    return {
      problem: `${problem} a list or seq that starts with ${preview(value, 40)}.`,
      ...advise(
        'A pair has to be a vector, which vec makes.',
        name === 'into' ? passedTo('map', added, 'vec') : passedTo('vec', added),
      ),
    };
  }
  const met = `${problem} ${isFirstItem ? 'a string' : described(value)}.`;
  if (name === 'into' && (isFirstItem || source === undefined)) {
    return isFirstItem || isMap(target ?? null) ? { problem: met, ...forFlatItems(evidence) } : undefined;
  }
  if (!/^(conj|merge)$/.test(name) || source === evidence.args[0]) return undefined;
  const isKeyed = evidence.args.length % 2 === 1;
  return {
    problem: met,
    ...advise('A key and its value are added with assoc.', isKeyed && renamed(evidence, 'assoc')),
  };
}

/** `nth`, or destructuring with a vector, met a map or a set. */
export function noPositions(value: Value, evidence: Evidence): Explanation {
  const problem = `${capitalised(described(value))} has no positions, so it cannot be used with nth or destructured with […].`;
  const call = builtInName(evidence) === 'nth' ? writtenCall(evidence) : undefined;
  if (!call)
    return {
      problem,
      hint: isMap(value) ? 'Take a map apart by its keys, as in {:keys [a b]}.' : 'Take (seq …) of it first.',
    };
  if (isMap(value) && !isNumber(evidence.args[1] ?? null))
    return { problem, ...advise('A key is looked up with get.', renamed(evidence, 'get')) };
  return { problem, ...advise('Its seq has positions, though in no promised order.', passedTo('seq', call.args[0])) };
}

export const forVectors: Adviser = ({ value, node }) =>
  isSeq(value) ? advise('A list or seq is not a vector, and vec makes one of it.', passedTo('vec', node)) : undefined;

export const forAssociatives: Adviser = (mismatch) => {
  const { value, name, source } = mismatch;
  if (isSet(value)) return { hint: 'A set has no values to replace. Use conj and disj.' };
  if (name.endsWith('-in') && source === undefined)
    return {
      hint: 'Each step of the path but the last must lead to a map or a vector. Keep a vector one with mapv and filterv.',
    };
  const isKeyed = /^\[?[:"]/.test(preview(mismatch.evidence.args[1] ?? null));
  if (isKeyed && isSeq(value))
    return { hint: 'Only a map has such keys. To change each map of a collection, use map.' };
  return forVectors(mismatch);
};

export const forMaps: Adviser = ({ value, evidence, name }) => {
  if (name !== 'dissoc') return undefined;
  if (isSet(value)) return advise('An item is removed from a set with disj.', renamed(evidence, 'disj'));
  return isVector(value) || isSeq(value)
    ? { hint: 'Only a map has keys to remove. Use remove to drop items by a test, or subvec by position.' }
    : undefined;
};

export const forSets: Adviser = ({ value, evidence, name, node }) => {
  if (isMap(value) && name === 'disj')
    return advise('A key is removed from a map with dissoc.', renamed(evidence, 'dissoc'));
  return isCollection(value) ? advise('Make a set of it.', passedTo('set', node)) : undefined;
};
