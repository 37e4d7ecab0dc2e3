/** The macros that loop. */
import {
  asFn,
  chunkCons,
  Cons,
  coreVar,
  type Fn,
  gensym,
  type IChunkedSeq,
  illegalArgument,
  implement,
  isChunkedSeq,
  type ISeq,
  JavaObject,
  keyword,
  Keyword,
  lazyCall,
  seq,
  type Value,
} from '../../values';
import { defmacro, defn, internal } from '../declare';
import { pairsOf, syntax } from '../template';
import { requiredBindings } from './binding';

/** One binding of `for` or `doseq`, with the modifiers that follow it. */
interface Level {
  readonly pattern: Value;
  readonly coll: Value;
  readonly modifiers: [Keyword, Value][];
}

function levelsOf(macro: string, bindings: Value): Level[] {
  const levels: Level[] = [];
  for (const [pattern, form] of pairsOf(requiredBindings(macro, bindings))) {
    if (!(pattern instanceof Keyword)) levels.push({ pattern, coll: form, modifiers: [] });
    else if (!['let', 'when', 'while'].includes(pattern.fullName))
      throw illegalArgument(`Invalid '${macro}' keyword ${pattern.toString()}`);
    else if (levels.length === 0) levels.push({ pattern: gensym(), coll: syntax`[nil]`, modifiers: [[pattern, form]] });
    else levels[levels.length - 1].modifiers.push([pattern, form]);
  }
  return levels;
}

function modified({ modifiers }: Level, inner: Value, skip: Value, stop: Value): Value {
  return modifiers.reduceRight((rest, [kind, form]) => {
    if (kind === keyword('let')) return syntax`(let ${form} ${rest})`;
    return syntax`(if ${form} ${rest} ${kind === keyword('when') ? skip : stop})`;
  }, inner);
}

/** What a step of `for` gives in place of an item. */
class Signal extends JavaObject {
  static {
    implement(this, 'clojure.lang.Signal');
  }
}
const SKIP = new Signal();
const STOP = new Signal();

function stepped(coll: Value, step: Fn): Value {
  const items = seq(coll);
  if (items === null) return null;
  const head = items;
  if (isChunkedSeq(items)) return eachInChunk(items, step);
  const result = step(head.first());
  if (result === STOP) return null;
  const others = eachItem(head.more(), step);
  return result === SKIP ? others : new Cons(result, others);
}

function eachItem(coll: Value, step: Fn): ISeq {
  return lazyCall(stepped, coll, step);
}

function eachInChunk(items: IChunkedSeq, step: Fn): Value {
  const chunk = items.chunkedFirst();
  const results: Value[] = [];
  for (let at = 0, size = chunk.count(); at < size; at++) {
    const result = step(chunk.nth(at));
    if (result === STOP) return chunkCons(results, null);
    if (result !== SKIP) results.push(result);
  }
  return chunkCons(results, eachItem(items.chunkedMore(), step));
}

const CONCAT = coreVar('concat');

function spliced(coll: Value, step: Fn): Value {
  const items = seq(coll);
  if (items === null) return null;
  const result = step(items.first());
  if (result === STOP) return null;
  const inner = result === SKIP ? null : seq(result);
  const others = eachSeq(items.more(), step);
  return inner === null ? others : CONCAT.call2(inner, others);
}

function eachSeq(coll: Value, step: Fn): ISeq {
  return lazyCall(spliced, coll, step);
}

const innermost = internal(
  defn('for-items', '[coll step]', 'The last level of a for.', (coll: Value, step: Value): Value =>
    eachItem(coll, asFn(step)),
  ),
);
const enclosing = internal(
  defn('for-seqs', '[coll step]', 'An outer level of a for.', (coll: Value, step: Value): Value =>
    eachSeq(coll, asFn(step)),
  ),
);
// An expansion calls these, since a signal itself cannot be written as code.
const skipItem = internal(
  defn('for-skip', '[]', 'What a step of a for gives when a :when is false.', (): Value => SKIP),
);
const stopLevel = internal(
  defn('for-stop', '[]', 'What a step of a for gives when a :while is false.', (): Value => STOP),
);

defmacro(
  'for',
  '[seq-exprs body-expr]',
  'A lazy seq of body-expr for each combination of the bindings, the last varying fastest. :let, :when and :while may follow a binding.',
  (bindings, body) => {
    const levels = levelsOf('for', bindings);
    if (levels.length === 0) throw illegalArgument('for requires at least one binding');
    return levels.reduceRight(
      (inner, level, at) =>
        syntax`(${at === levels.length - 1 ? innermost : enclosing} ${level.coll}
        (fn* [item#] (let [${level.pattern} item#] ${modified(level, inner, syntax`(${skipItem})`, syntax`(${stopLevel})`)})))`,
      body,
    );
  },
);

const walkedOnce = internal(
  defn('walked-once', '[coll]', 'Tells the compiler that coll goes to seq and nowhere else.', (coll: Value) => coll),
);

defmacro(
  'doseq',
  '[seq-exprs & body]',
  'Evaluates body for its effects, with bindings as in for. Gives nil.',
  (bindings, ...body) =>
    levelsOf('doseq', bindings).reduceRight(
      (inner, level) => {
        const items = gensym('seq__');
        const again = syntax`(recur (next ${items}))`;
        return syntax`(loop* [more# (${walkedOnce} ${level.coll})] (let* [${items} (seq more#)]
      (if ${items} (let [${level.pattern} (first ${items})] ${modified(level, syntax`(do ${inner} ${again})`, again, null)}))))`;
      },
      syntax`(do ${body})`,
    ),
);

defmacro(
  'dotimes',
  '[bindings & body]',
  'Evaluates body n times, with the name counting up from 0. Gives nil.',
  (bindings, ...body) => {
    const [name, times] = requiredBindings('dotimes', bindings, 2);
    return syntax`(let [n# (long ${times})] (loop [${name} 0] (when (< ${name} n#) ${body} (recur (inc ${name})))))`;
  },
);

defmacro(
  'while',
  '[test & body]',
  'Evaluates body again and again while test is truthy. Gives nil.',
  (test, ...body) => syntax`(loop* [] (when ${test} ${body} (recur)))`,
);

defmacro(
  'amap',
  '[a idx ret expr]',
  'A copy of the array a, called ret, with each element set to expr for its index idx.',
  (array, index, result, form) =>
    syntax`(let [a# ${array} ${result} (aclone a#)] (dotimes [${index} (alength a#)] (aset ${result} ${index} ${form})) ${result})`,
);

defmacro(
  'areduce',
  '[a idx ret init expr]',
  'Reduces over the indexes of the array a: ret starts as init and becomes expr for each idx.',
  (array, index, result, init, form) =>
    syntax`(let [n# (alength ${array})] (loop [${index} 0 ${result} ${init}] (if (< ${index} n#) (recur (inc ${index}) ${form}) ${result})))`,
);
