/** Vars and their bindings. */
import { synchronized } from '../../java/lang/threads/monitor';
import {
  applyTo,
  asFn,
  asMeta,
  type Bindings,
  cast,
  checkedCast,
  classNamed,
  cons,
  currentFrame,
  forEachEntry,
  get,
  hashMapOf,
  invokeMethod,
  type ISeq,
  keyword,
  metaOf,
  popBindings,
  pushBindings,
  toArray,
  type Value,
  Var,
  variadicLambda,
  withBindings,
} from '../../values';
import { defmacro, defn } from '../declare';
import { requiredBindings } from '../macros/binding';
import { pairsOf, syntax } from '../template';

function bindingsIn(map: Value): [Var, Value][] {
  const bindings: [Var, Value][] = [];
  forEachEntry(map, (target, value) => bindings.push([cast(target, Var), value]));
  return bindings;
}

const allVars = (vars: ISeq | null, test: (target: Var) => boolean): boolean =>
  toArray(vars).every((target) => test(cast(target, Var)));

defn('var?', '[v]', 'Whether v is a var.', (x: Value): Value => x instanceof Var);
defn('var-get', '[x]', 'The value of the var x.', (x: Value): Value => cast(x, Var).deref());
defn(
  'var-set',
  '[x val]',
  'Sets the current binding of the var x, which must have one.',
  (x: Value, value: Value): Value => cast(x, Var).set(value),
);
defn('bound?', '[& vars]', 'Whether every one of the vars has a value.', (vars: ISeq | null): Value =>
  allVars(vars, (target) => target.hasRoot || target.isThreadBound),
);
defn(
  'thread-bound?',
  '[& vars]',
  'Whether every one of the vars is bound by binding, so that set! would work.',
  (vars: ISeq | null): Value => allVars(vars, (target) => target.isThreadBound),
);

defn(
  'alter-var-root',
  '[v f & args]',
  'Sets the root value of the var v to (apply f root args), and gives that.',
  (v: Value, f: Value, args: ISeq | null): Value => {
    const target = cast(v, Var);
    return synchronized(target, () => {
      const value = applyTo(f, cons(target.root, args));
      target.bindRoot(value);
      return value;
    });
  },
);

defn(
  'alter-meta!',
  '[iref f & args]',
  'Sets the metadata of a var, namespace, atom, ref or agent to (apply f metadata args).',
  (target: Value, f: Value, args: ISeq | null): Value =>
    invokeMethod(checkedCast(classNamed('IReference'), target), 'alterMeta', f, args),
);
defn(
  'reset-meta!',
  '[iref metadata-map]',
  'Replaces the metadata of a var, namespace, atom, ref or agent.',
  (target: Value, meta: Value): Value =>
    invokeMethod(checkedCast(classNamed('IReference'), target), 'resetMeta', asMeta(meta)),
);

defn(
  'push-thread-bindings',
  '[bindings]',
  'Binds dynamic vars from a map, until the matching pop-thread-bindings. Prefer binding.',
  (map: Value): Value => {
    pushBindings(bindingsIn(map));
    return null;
  },
);
defn('pop-thread-bindings', '[]', 'Undoes the last push-thread-bindings.', (): Value => {
  popBindings();
  return null;
});
defn('get-thread-bindings', '[]', 'A map from each var that is bound now to its value.', (): Value =>
  hashMapOf(currentFrame().bindings().flat()),
);

const callWith = (bindings: Bindings, f: Value, args: ISeq | null): Value =>
  withBindings(bindings, () => applyTo(f, args));

defn(
  'with-bindings*',
  '[binding-map f & args]',
  'Calls f with the vars of binding-map bound to its values.',
  (map: Value, f: Value, args: ISeq | null): Value => callWith(bindingsIn(map), f, args),
);
defn('bound-fn*', '[f]', 'A function that calls f with the bindings that are in force now.', (f: Value): Value => {
  const bindings = currentFrame().bindings();
  return variadicLambda('clojure.core/bound-fn*/fn', (args) => callWith(bindings, f, args));
});

function varsToValues(macro: string, bindings: Value): Value {
  return syntax`(hash-map ${pairsOf(requiredBindings(macro, bindings)).flatMap(([name, value]) => [syntax`(var ${name})`, value])})`;
}

defmacro(
  'binding',
  '[bindings & body]',
  'Evaluates body with dynamic vars bound to new values. All the values are computed before any is bound.',
  (bindings, ...body) =>
    syntax`(let [] (push-thread-bindings ${varsToValues('binding', bindings)}) (try ${body} (finally (pop-thread-bindings))))`,
);
defmacro(
  'with-bindings',
  '[binding-map & body]',
  'Like binding, from a map of vars to values.',
  (map, ...body) => syntax`(with-bindings* ${map} (fn [] ${body}))`,
);
defmacro(
  'bound-fn',
  '[& fntail]',
  'Like fn, for a function that runs with the bindings that are in force now.',
  (...forms) => syntax`(bound-fn* (fn ${forms}))`,
);

defn(
  'with-redefs-fn',
  '[binding-map func]',
  'Calls func with the roots of some vars replaced, and then puts them back.',
  (map: Value, f: Value): Value => {
    const replacements = bindingsIn(map);
    const originals = replacements.map(([target]) => target.root);
    try {
      for (const [target, value] of replacements) target.bindRoot(value);
      return asFn(f)();
    } finally {
      replacements.forEach(([target], at) => target.bindRoot(originals[at]));
    }
  },
);
defmacro(
  'with-redefs',
  '[bindings & body]',
  'Evaluates body with the roots of some vars replaced, and then puts them back. Handy in tests.',
  (bindings, ...body) => syntax`(with-redefs-fn ${varsToValues('with-redefs', bindings)} (fn [] ${body}))`,
);

defmacro(
  'with-local-vars',
  '[name-vals-vec & body]',
  'Binds each name to a var of its own, for use with var-get and var-set.',
  (bindings, ...body) => {
    const items = requiredBindings('with-local-vars', bindings);
    const vars = pairsOf(items).flatMap(([name]) => [name, syntax`(. (. clojure.lang.Var create) setDynamic)`]);
    return syntax`(let [${vars}] (with-bindings (hash-map ${items}) ${body}))`;
  },
);

defn(
  'test',
  '[v]',
  'Calls the function under :test in the metadata of the var v. Gives :ok, or :no-test.',
  (v: Value): Value => {
    const check = get(metaOf(v), keyword('test'));
    if (check !== null) asFn(check)();
    return keyword(check === null ? 'no-test' : 'ok');
  },
);
