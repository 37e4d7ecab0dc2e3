/** Indexes out of range. */
import { count, isCounted, JavaArray, type Value } from '../../../values';
import { type Advice, builtInName, caller, described, type Evidence, type Explanation, innerCall } from '../evidence';
import { advise, inContext, passedTo, surrounded } from '../rewrites';
import { nodeOf, textOfNode, writtenCall } from '../source-nodes';

function adviceOn(range: string, size: number | undefined, evidence: Evidence): Advice {
  const name = builtInName(evidence);
  const call = writtenCall(evidence);
  if (/^(subs|subvec)$/.test(name) || caller(evidence) === 'The method substring') {
    const [whole, , end] = call?.args ?? [];
    const isCapped =
      name !== '' &&
      end &&
      (whole.kind === 'symbol' || whole.kind === 'string') &&
      Number(evidence.args[1]) <= (size ?? 0);
    return advise(
      `${range} The end is an index too, and not a length. It may be at most the count.`,
      isCapped && inContext(passedTo('min', end, '', `(count ${textOfNode(whole)})`)),
    );
  }
  const counting = evidence.args
    .map((arg) => innerCall(arg, evidence))
    .find((inner) => inner && builtInName(inner) === 'count');
  if (counting && size)
    return advise(`${range} The last index is one below the count.`, passedTo('dec', nodeOf(counting.form, evidence)));
  if (name === 'nth')
    return advise(
      `${range} A third argument is given in place of this error.`,
      inContext(surrounded(call?.args[1], '', ' nil')),
    );
  if (name === 'rand-nth') return { hint: 'It is empty. Test for that with seq first.' };
  return { hint: /^(assoc|update)/.test(name) ? `${range} To add at the end, use conj.` : range };
}

export function indexOutOfRange(collection: Value, index: number, evidence: Evidence): Explanation {
  const isSized = typeof collection === 'string' || collection instanceof JavaArray || isCounted(collection);
  const size = isSized ? count(collection) : undefined;
  // An index that exists fails only as an end that lies before the start.
  if (size !== undefined && index >= 0 && index <= size && /^(subs|subvec)$/.test(builtInName(evidence)))
    return {
      problem: `The end, ${index}, comes before the start.`,
      hint: 'The end is an index too, and not a length. Add the length to the start.',
    };
  const range =
    size === undefined ? 'Indexes start at 0.' : size === 0 ? 'It is empty.' : `Its indexes run from 0 to ${size - 1}.`;
  return { problem: `There is no index ${index} in ${described(collection)}.`, ...adviceOn(range, size, evidence) };
}
