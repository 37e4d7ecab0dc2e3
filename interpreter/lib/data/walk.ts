import { nativeLibrary } from '../../core/namespaces/libraries';
import { map } from '../../core/sequences/mapping';
import { into } from '../../core/sequences/transducing';
import {
  asFnOf,
  conj,
  contains,
  coreVar,
  count,
  EMPTY_MAP,
  type Fn,
  guard,
  isCollection,
  isList,
  isMap,
  isObj,
  isRecord,
  isSeq,
  type JavaMapEntry,
  Keyword,
  keyword,
  listOf,
  MapEntry,
  metaOf,
  nth,
  reduce,
  tick,
  toArray,
  type Value,
  vector,
} from '../../values';

const isClojureMapEntry = guard<JavaMapEntry>('IMapEntry');

/** Makes a collection of the same kind as `form` from what `change` makes of each item. Any other value is returned. */
function rebuild(change: Fn, form: Value): Value {
  if (isClojureMapEntry(form)) return new MapEntry(change(form.getKey()), change(form.getValue()));
  if (!isCollection(form)) return form;
  tick();
  if (isRecord(form)) return reduce(form, (record, entry) => conj(record, change(entry)), form);
  const changed = map(change, form);
  const coll: Value = form;
  if (!isList(coll) && !isSeq(coll)) return into(form.empty(), changed);
  const items = isList(form) ? listOf(toArray(changed)) : (count(changed), changed);
  return isObj(items) && metaOf(form) !== null ? items.withMeta(metaOf(form)) : items;
}

export function postwalk(f: Fn, form: Value): Value {
  const visit: Fn = (node) => f(rebuild(visit, node));
  return visit(form);
}

function prewalk(f: Fn, form: Value): Value {
  const visit: Fn = (node) => rebuild(visit, f(node));
  return visit(form);
}

export function replacing(replacements: Value): Fn {
  return (node) => (contains(replacements, node) ? asFnOf(replacements, 1)(node) : node);
}

function changeKeys(change: Fn, form: Value): Value {
  const changeEntry: Fn = (entry) => vector(change(nth(entry, 0)), nth(entry, 1));
  return postwalk((node) => (isMap(node) ? into(EMPTY_MAP, map(changeEntry, node)) : node), form);
}

const announce: Fn = (node) => {
  coreVar('print').fn('Walked: ');
  coreVar('prn').fn(node);
  return node;
};

nativeLibrary('clojure.walk', 'Rebuilds nested data, with a function applied to every part of it.', ({ defn }) => {
  defn(
    'walk',
    '[inner outer form]',
    'Applies inner to each item of form, builds a collection of the same kind from the results, and applies outer to that.',
    (inner: Value, outer: Value, form: Value) => asFnOf(outer, 1)(rebuild(asFnOf(inner, 1), form)),
  );
  defn(
    'postwalk',
    '[f form]',
    'Replaces every part of form with the result of f, the innermost first.',
    (f: Value, form: Value) => postwalk(asFnOf(f, 1), form),
  );
  defn(
    'prewalk',
    '[f form]',
    'Replaces every part of form with the result of f, the outermost first, and goes on inside each result.',
    (f: Value, form: Value) => prewalk(asFnOf(f, 1), form),
  );
  defn(
    'postwalk-demo',
    '[form]',
    'Prints each part of form in the order that postwalk visits it. Returns form.',
    (form: Value) => postwalk(announce, form),
  );
  defn(
    'prewalk-demo',
    '[form]',
    'Prints each part of form in the order that prewalk visits it. Returns form.',
    (form: Value) => prewalk(announce, form),
  );
  defn(
    'postwalk-replace',
    '[smap form]',
    'Replaces each part of form that is a key of smap with its value, the innermost first.',
    (replacements: Value, form: Value) => postwalk(replacing(replacements), form),
  );
  defn(
    'prewalk-replace',
    '[smap form]',
    'Replaces each part of form that is a key of smap with its value, the outermost first.',
    (replacements: Value, form: Value) => prewalk(replacing(replacements), form),
  );
  defn('keywordize-keys', '[m]', 'Turns the string keys of every map in m into keywords.', (form: Value) =>
    changeKeys((key) => (typeof key === 'string' ? keyword(key) : key), form),
  );
  defn('stringify-keys', '[m]', 'Turns the keyword keys of every map in m into their names.', (form: Value) =>
    changeKeys((key) => (key instanceof Keyword ? key.getName() : key), form),
  );
  defn('macroexpand-all', '[form]', 'Expands every macro call in form, at any depth.', (form: Value) =>
    prewalk((node) => (isSeq(node) ? coreVar('macroexpand').fn(node) : node), form),
  );
});
