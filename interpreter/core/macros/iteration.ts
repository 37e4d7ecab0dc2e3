/** The macros that loop. */
import { gensym, illegalArgument, keyword, Keyword, type Value } from '../../values';
import { defmacro } from '../declare';
import { pairsOf, syntax } from '../template';
import { requiredBindings } from './binding';

/** A level is one binding of `for` or `doseq`, with the modifiers that follow it. */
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

/** The levels outside the last take one item at a time, and join the seqs that they get from the level inside. */
function outerLevel(level: Level, inner: Value): Value {
  const [walk, items] = [gensym('walk__'), gensym('items__')];
  const others = syntax`(${walk} (rest ${items}))`;
  const step = modified(level, syntax`(concat ${inner} ${others})`, others, null);
  return syntax`((fn* ${walk} [coll#]
    (lazy-seq (when-let [${items} (seq coll#)] (let [${level.pattern} (first ${items})] ${step})))) ${level.coll})`;
}

/** The last level takes a chunk at a time. With a `:while` it may stop inside a chunk, which `map` cannot do. */
function stoppingLevel(level: Level, body: Value): Value {
  const [results, at] = [gensym('results__'), gensym('at__')];
  const again = syntax`(recur (inc ${at}))`;
  const step = modified(level, syntax`(do (chunk-append ${results} ${body}) ${again})`, again, false);
  return syntax`((fn* walk# [coll#]
    (lazy-seq
      (when-let [items# (seq coll#)]
        (let [chunked# (chunked-seq? items#)
              batch# (if chunked# (chunk-first items#) [(first items#)])
              ${results} (chunk-buffer (count batch#))
              more# (loop* [${at} 0] (if (< ${at} (count batch#)) (let [${level.pattern} (nth batch# ${at})] ${step}) true))]
          (chunk-cons (chunk ${results}) (when more# (walk# (if chunked# (chunk-rest items#) (rest items#)))))))))
    ${level.coll})`;
}

function lastLevel(level: Level, body: Value): Value {
  const has = (kind: string): boolean => level.modifiers.some(([modifier]) => modifier.name === kind);
  if (has('while')) return stoppingLevel(level, body);
  const skipped = gensym('skipped__');
  const results = syntax`(map (fn* [item#] (let [${level.pattern} item#] ${modified(level, body, skipped, null)})) ${level.coll})`;
  if (!has('when')) return results;
  return syntax`(let [${skipped} (new java.lang.Object)] (remove (fn* [result#] (identical? result# ${skipped})) ${results}))`;
}

defmacro(
  'for',
  '[seq-exprs body-expr]',
  'A lazy seq of body-expr for each combination of the bindings, the last varying fastest. :let, :when and :while may follow a binding.',
  (bindings, body) => {
    const levels = levelsOf('for', bindings);
    if (levels.length === 0) throw illegalArgument('for requires at least one binding');
    return levels.reduceRight(
      (inner, level, at) => (at === levels.length - 1 ? lastLevel(level, inner) : outerLevel(level, inner)),
      body,
    );
  },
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
        return syntax`(loop* [more# ${level.coll}] (let* [${items} (seq more#)]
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
