/** Cutting a seq into runs, and sorting its items into groups. */
import {
  arraySeq,
  asFnOf,
  blankChunk,
  CHUNK_SIZE,
  Cons,
  EMPTY_MAP,
  equiv,
  type Fn,
  forEach,
  illegalArgument,
  type ISeq,
  type ITransientMap,
  lazyCall,
  LazySeq,
  list,
  Reduced,
  rest,
  seq,
  tick,
  toArray,
  toLong,
  type Value,
  vectorOf,
} from '../../values';
import { defn } from '../declare';
import { countdown, nthRest, take } from './slicing';
import { transducer } from './transducer';

interface Cut {
  readonly size: Value;
  readonly step: Value;
  /** Makes a partition of its items. */
  readonly wrap: (items: Value[]) => Value;
  /** A partition that is too short is dropped or padded, either of which ends the seq, or else it is kept. */
  readonly short: 'drop' | 'keep' | { readonly padding: Value };
}

const asRealizedSeq = (items: Value[]): LazySeq => LazySeq.realizedAs(arraySeq(items));

const partition = (cut: Cut, coll: Value): LazySeq => lazyCall(partitioned, coll, cut);

function partitioned(coll: Value, cut: Cut): Value {
  const start = seq(coll);
  if (start === null) return null;
  const { size, step, short, wrap } = cut;
  const wanted = countdown(size);
  // An array that grows from nothing takes room for many more items than most runs have.
  const run = blankChunk(Math.min(Math.max(wanted, 0), CHUNK_SIZE));
  let filled = 0;
  // It stops on the last item of the run, so as to realise nothing beyond it.
  let last: ISeq | null = wanted > 0 ? start : null;
  for (; last !== null; last = last.next(), tick()) {
    run[filled++] = last.first();
    if (filled >= wanted) break;
  }
  if (filled < run.length) run.length = filled;
  if (short === 'keep' || equiv(size, run.length)) {
    return new Cons(wrap(run), partition(cut, last !== null && step === size ? last.more() : nthRest(start, step)));
  }
  if (short === 'drop') return null;
  return list(wrap([...run, ...toArray(take(wanted - run.length, short.padding))]));
}

function partitioner(wrap: Cut['wrap']): ((...args: Value[]) => Value)[] {
  return [
    (size, coll) => partition({ size, step: size, wrap, short: 'drop' }, coll),
    (size, step, coll) => partition({ size, step, wrap, short: 'drop' }, coll),
    (size, step, padding, coll) => partition({ size, step, wrap, short: { padding } }, coll),
  ];
}

defn(
  'partition',
  '[n coll] [n step coll] [n step pad coll]',
  'A lazy seq of runs of n items, which start step items apart, or n apart. A last run that is too short is dropped, unless there is a pad to fill it from.',
  { seqResult: 'lazy' },
  ...partitioner(asRealizedSeq),
);
defn(
  'partitionv',
  '[n coll] [n step coll] [n step pad coll]',
  'Like partition, but each run is a vector.',
  { seqResult: 'lazy' },
  ...partitioner(vectorOf),
);

function partitioningAll(n: Value): Fn {
  const size = toLong(n);
  return transducer('partition-all', (emit) => {
    if (size < 0) throw illegalArgument(`Illegal Capacity: ${size}`);
    let run: Value[] = [];
    const release = (result: Value): Value => {
      const full = vectorOf(run);
      run = [];
      return emit(result, full);
    };
    return {
      step: (result, item) => (run.push(item) === size ? release(result) : result),
      flush: (result) => (run.length === 0 ? result : release(result)),
    };
  });
}

function partitionerOfAll(wrap: Cut['wrap']): ((...args: Value[]) => Value)[] {
  return [
    partitioningAll,
    (size, coll) => partition({ size, step: size, wrap, short: 'keep' }, coll),
    (size, step, coll) => partition({ size, step, wrap, short: 'keep' }, coll),
  ];
}

defn(
  'partition-all',
  '[n] [n coll] [n step coll]',
  'Like partition, but keeps the shorter runs at the end. With no coll, a transducer.',
  { seqResult: 'lazy' },
  ...partitionerOfAll(asRealizedSeq),
);
defn(
  'partitionv-all',
  '[n] [n coll] [n step coll]',
  'Like partition-all, but each run is a vector.',
  { seqResult: 'lazy' },
  ...partitionerOfAll(vectorOf),
);

function runOf(coll: Value, f: Fn, key: Value): Value {
  const items = seq(coll);
  if (items === null) return null;
  const item = items.first();
  return equiv(key, f(item)) ? new Cons(item, lazyCall(runOf, items.more(), f, key)) : null;
}

function runsOf(coll: Value, f: Fn): Value {
  const items = seq(coll);
  if (items === null) return null;
  const item = items.first();
  const key = f(item);
  const run = new Cons(item, lazyCall(runOf, items.next(), f, key));
  return new Cons(run, lazyCall(runsAfter, items, f, run));
}

function runsAfter(start: Value, f: Fn, run: ISeq): Value {
  let items = start;
  for (let left = run.count(); left > 0; left--, tick()) items = rest(items);
  return runsOf(items, f);
}

function partitioningBy(f: Fn): Fn {
  return transducer('partition-by', (emit) => {
    let run: Value[] = [];
    let runKey: Value | undefined;
    const release = (result: Value): Value => {
      const full = vectorOf(run);
      run = [];
      return emit(result, full);
    };
    return {
      step(result, item) {
        const key = f(item);
        const stepped = runKey === undefined || equiv(key, runKey) ? result : release(result);
        runKey = key;
        if (!(stepped instanceof Reduced)) run.push(item);
        return stepped;
      },
      flush: (result) => (run.length === 0 ? result : release(result)),
    };
  });
}

defn(
  'partition-by',
  '[f] [f coll]',
  'A lazy seq of runs of items, with a new run wherever the result of f changes. With no coll, a transducer.',
  { seqResult: 'lazy' },
  (f: Value) => partitioningBy(asFnOf(f, 1)),
  (f: Value, coll: Value) => lazyCall(runsOf, coll, asFnOf(f, 1)),
);

/** Numbers the keys as they come, so that what is gathered under each can live in a plain array. */
class KeyIndex {
  private table: ITransientMap = EMPTY_MAP.asTransient();
  private readonly keys: Value[] = [];

  indexOf(key: Value): number {
    const known = this.table.valAt(key);
    if (typeof known === 'number') return known;
    this.table = this.table.assoc(key, this.keys.length);
    return this.keys.push(key) - 1;
  }

  toMap(values: readonly Value[]): Value {
    return this.keys
      .reduce<ITransientMap>((table, key, index) => table.assoc(key, values[index]), EMPTY_MAP.asTransient())
      .persistent();
  }
}

defn(
  'group-by',
  '[f coll]',
  'A map from each result of f to a vector of the items that gave it, in their order.',
  { walks: 'coll' },
  (f: Value, coll: Value) => {
    const keyOf = asFnOf(f, 1);
    const index = new KeyIndex();
    const groups: Value[][] = [];
    forEach(coll, (item) => (groups[index.indexOf(keyOf(item))] ??= []).push(item));
    return index.toMap(groups.map(vectorOf));
  },
);

defn(
  'frequencies',
  '[coll]',
  'A map from each distinct item of coll to how often it occurs.',
  { walks: 'coll' },
  (coll: Value) => {
    const index = new KeyIndex();
    const counts: number[] = [];
    forEach(coll, (item) => {
      const at = index.indexOf(item);
      counts[at] = at < counts.length ? counts[at] + 1 : 1;
    });
    return index.toMap(counts);
  },
);

defn(
  'zipmap',
  '[keys vals]',
  'A map from each of keys to the item at the same position in vals.',
  (keys: Value, vals: Value) => {
    let result: ITransientMap = EMPTY_MAP.asTransient();
    for (let ks = seq(keys), vs = seq(vals); ks !== null && vs !== null; ks = ks.next(), vs = vs.next(), tick())
      result = result.assoc(ks.first(), vs.first());
    return result.persistent();
  },
);
