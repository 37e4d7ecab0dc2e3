/** Advice where nil came in place of a value. */
import { nearestNames } from '../../../analysis/lint/spelling';
import { count, isDeref, isMap, keys, Keyword, preview, toArray } from '../../../values';
import {
  type Advice,
  builtInName,
  type Call,
  described,
  kindOf,
  knownValue,
  passedFunction,
  withArticle,
  written,
} from '../evidence';
import type { Mismatch } from './mismatch';
import { advise, inContext, passedTo, replaced, surrounded } from '../rewrites';
import { nodeOf, textOfNode, writtenCall } from '../source-nodes';

/** The value that changes nothing, where a function has one. */
const NEUTRAL_VALUES = new Map(Object.entries({ '+': '0', '-': '0', inc: '0', dec: '0', '*': '1' }));

/** A look-up gives nil, and no error, in what is not a map. */
function notAMap(lookup: Call): Advice | undefined {
  const [subject = null] = lookup.args;
  const value = knownValue(subject, lookup) ?? null;
  if (value !== null && isDeref(value)) {
    const reason = `${written(subject)} is ${withArticle(kindOf(value))}, and a look-up in that gives nil. Read it with @.`;
    return advise(reason, surrounded(nodeOf(subject, lookup), '@', ''));
  }
  if (value === null || isMap(value) || !(lookup.head instanceof Keyword)) return undefined;
  return { hint: `${written(subject)} is ${described(value)}, not a map, so it has no ${preview(lookup.head)}.` };
}

/** The map has a key that is spelt much like the one that was looked up. */
function misspeltKey(lookup: Call): Advice | undefined {
  const isGet = builtInName(lookup) === 'get';
  const key = isGet ? lookup.args[1] : lookup.head;
  const map = knownValue(lookup.args[0] ?? null, lookup) ?? null;
  if (!isMap(map) || count(map) > 1000 || !(key instanceof Keyword || typeof key === 'string')) return undefined;
  const present = toArray(keys(map)).map((each) => preview(each));
  const plain = (printed: string): string => printed.replace(/^:(.*\/)?|"/g, '');
  const [near] = [
    ...present.filter((each) => plain(each) === plain(preview(key))),
    ...nearestNames(preview(key), present),
  ];
  if (near === undefined || near === preview(key)) return undefined;
  const call = writtenCall(lookup);
  const rewrite =
    isGet || near.startsWith(':')
      ? inContext(replaced(nodeOf(key, lookup), near))
      : call && replaced(call.list, `(get ${textOfNode(call.args[0])} ${near})`);
  return advise(`The map has no key ${preview(key)}, but it has ${near}.`, rewrite);
}

export function forNil({ evidence, name, source, node, inner, holder }: Mismatch): Advice | undefined {
  if (holder)
    return advise(
      'An item is nil, as a missing key gives. Mend its source, or leave such items out.',
      passedTo('remove', holder, 'nil?'),
    );
  const passed = passedFunction(null, evidence);
  const start = passed && NEUTRAL_VALUES.get(written(passed));
  if (start && /^(update|update-in|swap!)$/.test(name))
    return advise(
      'A key that is not there yet has the value nil, and fnil gives a start value in its place.',
      passedTo('fnil', nodeOf(passed, evidence), '', start),
    );
  if (source === null) return undefined;
  const giver = inner ? builtInName(inner) : '';
  if (/^(println|print|prn|pr|printf|doseq|dotimes|run!)$/.test(giver))
    return {
      hint: `${giver} is there for its effect, and always gives nil. Use the value itself, in a form of its own.`,
    };
  if (/^parse-(long|double)$/.test(giver))
    return { hint: `${giver} gives nil for text that is not wholly such a number, white space included.` };
  const neutral = NEUTRAL_VALUES.get(name);
  const fallback = neutral !== undefined && passedTo('or', node, '', neutral);
  if (inner && (inner.head instanceof Keyword || /^get(-in)?$/.test(giver)))
    return (
      notAMap(inner) ??
      misspeltKey(inner) ??
      advise('A key that is missing, or spelt otherwise, gives nil. Check it, or give a default with or.', fallback)
    );
  if (/^(first|second|last|peek)$/.test(giver))
    return advise(
      `${giver} gives nil when there is no such item. Test for the end with seq, or give a default with or.`,
      fallback,
    );
  return {
    hint: `nil comes from a missing key, the end of a collection, or an if, when or cond in which no branch applied.${source === undefined ? '' : ` Check where ${written(source)} gets its value.`}`,
  };
}
