/** The ways to run a transducer. */
import {
  asFn,
  asFnOf,
  conj,
  EMPTY_LIST,
  EMPTY_MAP,
  EMPTY_VECTOR,
  type Fn,
  functionOf,
  get,
  implement,
  isEditable,
  isMap,
  isSeq,
  isTruthy,
  iteratorOf,
  iteratorSeq,
  type ITransientCollection,
  type JavaIterator,
  JavaObject,
  keyword,
  lambda,
  metaOf,
  OneShotSeq,
  type Printer,
  PullIterator,
  reduce,
  Reduced,
  seq,
  tick,
  toArray,
  unreduced,
  unwrapped,
  type Value,
  withMeta,
} from '../../values';
import { defn } from '../declare';
import type { Step } from './transducer';

export function transduce(xform: Value, f: Value, start: Value, coll: Value): Value {
  const reducer = asFn(xform)(f);
  return asFn(reducer)(reduce(coll, asFnOf(reducer, 2), start));
}

defn(
  'transduce',
  '[xform f coll] [xform f init coll]',
  'Reduces coll with (xform f), from init or else from (f), and completes the result with one more call.',
  { walks: 'coll' },
  (xform: Value, f: Value, coll: Value) => transduce(xform, f, asFn(f)(), coll),
  transduce,
);

const unchanged = (result: Value): Value => result;

function completing(f: Value, complete: Value): Fn {
  return functionOf('clojure.core/completing/fn', [
    () => asFn(f)(),
    (result: Value) => asFn(complete)(result),
    asFnOf(f, 2),
  ]);
}

defn(
  'completing',
  '[f] [f cf]',
  'The reducing function f, with a completion of one argument added: cf, or else identity.',
  (f: Value) => completing(f, unchanged),
  completing,
);

// What is reduced here starts as a transient, and a transducer hands it on unseen.
const conjTransient: Step = (result, item) => (result as ITransientCollection).conj(item);

export function into(to: Value, from: Value, xform?: Value): Value {
  if (!isEditable(to)) {
    return xform === undefined ? reduce(from, conj, to) : transduce(xform, completing(conj, unchanged), to, from);
  }
  const finish = (result: Value): Value => {
    const filled = (result as ITransientCollection).persistent();
    return metaOf(to) === null ? filled : withMeta(filled, metaOf(to));
  };
  if (xform === undefined) return finish(reduce(from, conjTransient, to.asTransient()));
  return transduce(xform, completing(conjTransient, finish), to.asTransient(), from);
}

defn(
  'into',
  '[] [to] [to from] [to xform from]',
  'The collection to, with each item of from added by conj, after passing through the transducer xform if there is one.',
  { walks: 'from' },
  () => EMPTY_VECTOR,
  unchanged,
  (to: Value, from: Value) => into(to, from),
  (to: Value, xform: Value, from: Value) => into(to, from, xform),
);

/** Pulls from the collections only until the transducer gives something. */
function transformingIterator(xform: Value, colls: readonly Value[]): JavaIterator {
  const sources = colls.map(iteratorOf);
  const [only] = sources;
  let ready: Value[] = [];
  let position = 0;
  let isComplete = false;
  const collect: Step = (result, item) => (ready.push(item), result);
  const reducer = asFn(asFn(xform)(functionOf('clojure.core/sequence/fn', [() => null, unchanged, collect])));
  const step = asFnOf(reducer, sources.length + 1);
  const feed =
    sources.length === 1
      ? () => only.hasNext() && !(step(null, only.next()) instanceof Reduced)
      : () =>
          sources.every((source) => source.hasNext()) &&
          !(step(null, ...sources.map((source) => source.next())) instanceof Reduced);
  return new PullIterator(() => {
    for (; position === ready.length; tick()) {
      if (isComplete) return undefined;
      if (position > 0) [ready, position] = [[], 0];
      isComplete = !feed();
      if (isComplete) reducer(null);
    }
    return ready[position++];
  });
}

export function sequence(xform: Value, colls: readonly Value[]): Value {
  return iteratorSeq(transformingIterator(xform, colls)) ?? EMPTY_LIST;
}

defn(
  'sequence',
  '[coll] [xform coll] [xform coll & colls]',
  'The items of coll as a seq, which is () and not nil when empty. With a transducer, a lazy seq of what it makes of the items.',
  { seqResult: 'lazy', walks: 'coll' },
  (coll: Value) => (isSeq(coll) || coll instanceof OneShotSeq ? unwrapped(coll) : (seq(coll) ?? EMPTY_LIST)),
  (xform: Value, coll: Value) => sequence(xform, [coll]),
  (xform: Value, coll: Value, others: Value) => sequence(xform, [coll, ...toArray(others)]),
);

class Eduction extends JavaObject {
  static {
    implement(this, 'clojure.core.Eduction', 'Iterable IReduceInit Sequential IType');
  }

  constructor(
    private readonly xform: Value,
    private readonly coll: Value,
  ) {
    super();
  }

  iterator(): JavaIterator {
    return transformingIterator(this.xform, [this.coll]);
  }

  reduce(f: Fn, start: Value): Value {
    return transduce(this.xform, completing(f, unchanged), start, this.coll);
  }

  /** A transducer may still flush after the end, which `f` must not see. */
  override reduceFromFirst(f: Fn): Value {
    let result: Value | undefined;
    this.reduce((_, item) => {
      if (!(result instanceof Reduced)) result = result === undefined ? item : f(result, item);
      return result instanceof Reduced ? result : null;
    }, null);
    return result === undefined ? f() : unreduced(result);
  }

  override printWith(printer: Printer): void {
    printer.print(seq(this) ?? EMPTY_LIST);
  }
}

defn(
  '->Eduction',
  '[xform coll]',
  'An eduction of coll through one transducer.',
  (xform: Value, coll: Value) => new Eduction(xform, coll),
);

defn(
  'eduction',
  '[& xforms]',
  'Takes transducers and then a collection. The result runs them over the collection anew each time it is reduced or iterated.',
  (args: Value) => {
    const xforms = toArray(args);
    const coll = xforms.pop() ?? null;
    return new Eduction((reducer) => xforms.reduceRight((inner, xform) => asFn(xform)(inner), reducer), coll);
  },
);

const HALT = keyword('clojure.core/halt');

function haltWhen(pred: Value, makeResult: Value = null): Fn {
  return lambda('clojure.core/halt-when/fn', (downstream) => {
    const reducer = asFn(downstream);
    return lambda(
      'clojure.core/halt-when/fn/fn',
      () => reducer(),
      (result) => (isMap(result) && result.containsKey(HALT) ? get(result, HALT) : reducer(result)),
      (result, item) => {
        if (!isTruthy(asFn(pred)(item))) return reducer(result, item);
        return new Reduced(
          EMPTY_MAP.assoc(HALT, isTruthy(makeResult) ? asFn(makeResult)(reducer(result), item) : item),
        );
      },
    );
  });
}

defn(
  'halt-when',
  '[pred] [pred retf]',
  'A transducer that ends the whole process at the first item for which pred is truthy. The result is that item, or (retf completed-result item).',
  haltWhen,
);
