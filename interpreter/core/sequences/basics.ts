/** Taking seqs apart and putting them together. */
import {
  asFnOf,
  cons,
  EMPTY_LIST,
  first,
  type ISeq,
  isCounted,
  isTruthy,
  lessThan,
  next,
  reduce,
  rest,
  second,
  seq,
  tick,
  toArray,
  type Value,
  vectorOf,
} from '../../values';
import { defn } from '../declare';
import { METHODS } from '../../compiler/inline/method-calls';

defn(
  'seq',
  '[coll]',
  'A seq over the items of coll, or nil if it has none. Also takes strings, arrays and Java collections.',
  { method: METHODS.seq, seqResult: 'rest' },
  seq,
);
defn('first', '[coll]', 'The first item of coll, or nil if it is empty.', { method: METHODS.first }, first);
defn('second', '[x]', 'The second item of x, or nil if it has none.', second);
defn(
  'rest',
  '[coll]',
  'A seq, which may be empty, of the items after the first.',
  { method: METHODS.more, seqResult: 'rest' },
  rest,
);
defn(
  'next',
  '[coll]',
  'A seq of the items after the first, or nil if there are none.',
  { method: METHODS.next, seqResult: 'rest' },
  next,
);
defn('ffirst', '[x]', 'The first item of the first item of x.', (x: Value) => first(first(x)));
defn('nfirst', '[x]', 'The items after the first in the first item of x, or nil.', (x: Value) => next(first(x)));
defn('fnext', '[x]', 'The first item of (next x), which is the second of x.', second);
defn('nnext', '[x]', 'The items of x after the first two, or nil.', { seqResult: 'rest' }, (x: Value) => next(next(x)));
defn('cons', '[x seq]', 'A seq of x followed by the items of seq.', { seqResult: 'cons' }, cons);

defn(
  'last',
  '[coll]',
  'The last item of coll, found by walking all of it. For a vector, peek is faster.',
  { walks: 'coll' },
  (coll: Value) => {
    let items = seq(coll);
    if (items === null) return null;
    for (let following = items.next(); following !== null; following = items.next(), tick()) items = following;
    return items.first();
  },
);

defn('butlast', '[coll]', 'A seq of all but the last item of coll, or nil if that leaves none.', (coll: Value) =>
  vectorOf(toArray(seq(coll)).slice(0, -1)).seq(),
);

function reverse(coll: Value): Value {
  return reduce(coll, (reversed, item) => (reversed as ISeq).cons(item), EMPTY_LIST);
}

defn('reverse', '[coll]', 'A list of the items of coll, last first. It is not lazy.', reverse);

/** Gives the items of `args`, with the last of them spliced in. */
export function spread(args: ISeq | null): ISeq | null {
  if (args === null) return null;
  const more = args.next();
  return more === null ? seq(args.first()) : cons(args.first(), spread(more));
}

defn(
  'list*',
  '[args] [a args] [a b args] [a b c args] [a b c d & more]',
  'A seq of the leading arguments, followed by the items of the last one.',
  seq,
  cons,
  (a: Value, b: Value, args: Value) => cons(a, cons(b, args)),
  (a: Value, b: Value, c: Value, args: Value) => cons(a, cons(b, cons(c, args))),
  (a: Value, b: Value, c: Value, d: Value, more: ISeq | null) => cons(a, cons(b, cons(c, cons(d, spread(more))))),
);

defn('some', '[pred coll]', 'The first truthy result of pred for an item of coll, or nil.', { walks: 'coll' }, some);

function some(pred: Value, coll: Value): Value {
  const test = asFnOf(pred, 1);
  for (let items = seq(coll); items !== null; items = items.next(), tick()) {
    const answer = test(items.first());
    if (isTruthy(answer)) return answer;
  }
  return null;
}

export function every(pred: Value, coll: Value): boolean {
  const test = asFnOf(pred, 1);
  for (let items = seq(coll); items !== null; items = items.next(), tick())
    if (!isTruthy(test(items.first()))) return false;
  return true;
}

defn(
  'every?',
  '[pred coll]',
  'Whether pred is truthy for each item of coll. True if coll is empty.',
  { walks: 'coll' },
  every,
);
defn(
  'not-every?',
  '[pred coll]',
  'Whether pred is falsey for some item of coll.',
  { walks: 'coll' },
  (pred: Value, coll: Value) => !every(pred, coll),
);
defn(
  'not-any?',
  '[pred coll]',
  'Whether pred is falsey for each item of coll.',
  { walks: 'coll' },
  (pred: Value, coll: Value) => some(pred, coll) === null,
);

defn(
  'bounded-count',
  '[n coll]',
  'The count of coll if it knows its own. Otherwise counts no further than n.',
  (n: Value, coll: Value) => {
    if (isCounted(coll)) return coll.count();
    let total = 0;
    for (let items = seq(coll); items !== null && lessThan(total, n); items = items.next(), tick()) total++;
    return total;
  },
);
