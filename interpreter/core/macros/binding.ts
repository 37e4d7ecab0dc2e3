/** The macros that bind locals. */
import { gensym, illegalArgument, isVector, currentNamespace, first, Sym, toArray, type Value } from '../../values';
import { defmacro } from '../declare';
import { malformed, pairsOf, syntax } from '../template';
import { bindingProblem, destructure } from './destructure';

/** Gives the items of a binding vector, for the macros that the JVM checks with spec. */
function checkedBindings(macro: string, bindings: Value): Value[] {
  if (!isVector(bindings)) throw malformed(macro, `${macro} needs a vector of names and values first`, bindings);
  const items = toArray(bindings);
  if (items.length % 2 !== 0) throw malformed(macro, `the bindings of ${macro} need a value for each name`, bindings);
  const problem = pairsOf(items)
    .map(([pattern]) => bindingProblem(pattern))
    .find(Boolean);
  if (problem) throw malformed(macro, ...problem);
  return items;
}

/** Gives the items of a binding vector, for the macros that check it themselves. */
export function requiredBindings(macro: string, bindings: Value, exactly?: 2): Value[] {
  const fail = (need: string): Value => illegalArgument(`${macro} requires ${need} in ${currentNamespace().name}`);
  if (!isVector(bindings)) throw fail('a vector for its binding');
  if (exactly && bindings.count() !== exactly) throw fail('exactly 2 forms in binding vector');
  if (bindings.count() % 2 !== 0) throw fail('an even number of forms in binding vector');
  return toArray(bindings);
}

defmacro(
  'let',
  '[bindings & body]',
  'Binds each name, or destructuring form, to its value in turn, then evaluates body with them.',
  (bindings, ...body) => syntax`(let* [${destructure(checkedBindings('let', bindings))}] ${body})`,
);

defmacro(
  'loop',
  '[bindings & body]',
  'Like let, and a recur in body comes back here with new values for the bindings.',
  (bindings, ...body) => {
    const pairs = pairsOf(requiredBindings('loop', bindings));
    if (pairs.every(([pattern]) => pattern instanceof Sym)) return syntax`(loop* ${bindings} ${body})`;
    const names = pairs.map(([pattern]) => (pattern instanceof Sym ? pattern : gensym()));
    const unpacking = pairs.map(([pattern], at) => (pattern === names[at] ? [] : [pattern, names[at]]));
    const initial = pairs.flatMap(([, init], at) => [names[at], init, ...unpacking[at]]);
    return syntax`(let [${initial}] (loop* [${names.flatMap((name) => [name, name])}] (let [${unpacking.flat()}] ${body})))`;
  },
);

defmacro(
  'letfn',
  '[fnspecs & body]',
  'Binds local functions, each written (name [params] body), that can all call one another.',
  (specs, ...body) => {
    const bindings = toArray(specs).flatMap((spec) => [first(spec), syntax`(fn ${toArray(spec)})`]);
    return syntax`(letfn* [${bindings}] ${body})`;
  },
);

function conditionalBinding(macro: string, bindings: Value, yes: Value[], no: Value[]): Value {
  const [pattern, init] = macro.endsWith('let')
    ? checkedBindings(macro, bindings)
    : requiredBindings(macro, bindings, 2);
  if (toArray(bindings).length !== 2) throw malformed(macro, `${macro} binds exactly one name`, bindings);
  if (no.length > 1) throw malformed(macro, `${macro} takes one form for each branch; wrap several in do`, no[1]);
  const held = gensym('temp__');
  const test = macro.endsWith('let') ? held : syntax`(not (nil? ${held}))`;
  return syntax`(let [${held} ${init}] (if ${test} (let [${pattern} ${held}] ${yes}) ${no}))`;
}

defmacro(
  'if-let',
  '[bindings then] [bindings then else & oldform]',
  'If the bound value is truthy, evaluates then with the binding; otherwise else, without it.',
  (bindings, yes, ...no) => conditionalBinding('if-let', bindings, [yes], no),
);
defmacro(
  'if-some',
  '[bindings then] [bindings then else & oldform]',
  'If the bound value is not nil, evaluates then with the binding; otherwise else, without it.',
  (bindings, yes, ...no) => conditionalBinding('if-some', bindings, [yes], no),
);
defmacro(
  'when-let',
  '[bindings & body]',
  'If the bound value is truthy, evaluates body with the binding.',
  (bindings, ...body) => conditionalBinding('when-let', bindings, body, []),
);
defmacro(
  'when-some',
  '[bindings & body]',
  'If the bound value is not nil, evaluates body with the binding.',
  (bindings, ...body) => conditionalBinding('when-some', bindings, body, []),
);

defmacro(
  'when-first',
  '[bindings & body]',
  'If the collection has items, evaluates body with the name bound to the first.',
  (bindings, ...body) => {
    const [pattern, coll] = requiredBindings('when-first', bindings, 2);
    return syntax`(when-let [items# (seq ${coll})] (let [${pattern} (first items#)] ${body}))`;
  },
);

defmacro(
  'with-open',
  '[bindings & body]',
  'Like let, and afterwards closes each bound value, the last first, even if body throws.',
  (bindings, ...body) =>
    pairsOf(requiredBindings('with-open', bindings)).reduceRight(
      (inner, [name, init]) => {
        if (!(name instanceof Sym)) throw illegalArgument('with-open only allows Symbols in bindings');
        return syntax`(let [${name} ${init}] (try ${inner} (finally (. ${name} close))))`;
      },
      syntax`(do ${body})`,
    ),
);
