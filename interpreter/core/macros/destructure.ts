/** Binding forms, taken apart into bindings of plain symbols. */
import {
  ArrayMap,
  arrayMapOf,
  conjEntries,
  contains,
  EMPTY_MAP,
  exception,
  forEachEntry,
  gensym,
  get,
  internKeyword,
  type IPersistentMap,
  isMap,
  isSymbol,
  isVector,
  keyword,
  Keyword,
  metaOf,
  printString,
  Sym,
  toArray,
  type Value,
  vectorOf,
  asNamed,
} from '../../values';
import { defn } from '../declare';
import { pairsOf, syntax } from '../template';

const AS = keyword('as');
const OR = keyword('or');

const isNameGroup = (key: Value): key is Keyword =>
  key instanceof Keyword && ['keys', 'syms', 'strs'].includes(key.name);

/** Tells why the form cannot be bound to, and which part is at fault. */
export function bindingProblem(form: Value): [string, Value] | null {
  const firstProblem = (forms: Value[]): [string, Value] | null => forms.map(bindingProblem).find(Boolean) ?? null;
  if (form instanceof Sym) {
    return form.namespace === null && form.name !== '&'
      ? null
      : [`${form.fullName} cannot be the name of a local`, form];
  }
  if (isVector(form)) {
    const items = toArray(form);
    if (items.at(-2) === AS && items.at(-1) instanceof Sym) items.splice(-2);
    if (isSymbol(items.at(-2), '&')) items.splice(-2, 1);
    return items.some((item) => isSymbol(item, '&'))
      ? ['& must be followed by exactly one name', form]
      : firstProblem(items);
  }
  if (!isMap(form)) return [`${printString(form)} is not a name, or a vector or map that destructures`, form];
  const entries = toArray(form).map(toArray);
  const group = entries.find(([key, names]) => isNameGroup(key) && !isVector(names));
  if (group) return [`${printString(group[0])} takes a vector of names`, form];
  return firstProblem(entries.map(([key]) => key).filter((key) => key !== AS && key !== OR && !isNameGroup(key)));
}

function mapFromSeq(items: Value): Value {
  const pairs = toArray(items);
  if (pairs.length < 2) return pairs.length === 0 ? EMPTY_MAP : pairs[0];
  if (pairs.length === 2) return new ArrayMap(pairs);
  const trailing = pairs.length % 2 === 1 ? (pairs.pop() ?? null) : null;
  return conjEntries<IPersistentMap>(arrayMapOf(pairs), trailing);
}

defn(
  'seq-to-map-for-destructuring',
  '[s]',
  'The map that keyword arguments in the seq s stand for. A map may come last.',
  mapFromSeq,
);

function bindVector(pattern: Value[], source: Value): Value[] {
  const whole = gensym('vec__');
  const hasRest = pattern.some((item) => isSymbol(item, '&'));
  const rest = gensym('seq__');
  const bindings: Value[] = hasRest ? [whole, source, rest, syntax`(seq ${whole})`] : [whole, source];
  for (let at = 0; at < pattern.length; at++) {
    if (pattern[at] === AS) bindings.push(...bind(pattern[++at], whole));
    else if (isSymbol(pattern[at], '&')) bindings.push(...bind(pattern[++at], rest));
    else if (!hasRest) bindings.push(...bind(pattern[at], syntax`(nth ${whole} ${at} nil)`));
    else {
      const item = gensym('first__');
      bindings.push(item, syntax`(first ${rest})`, rest, syntax`(next ${rest})`, ...bind(pattern[at], item));
    }
  }
  return bindings;
}

function keyFor(group: Keyword, name: Value): Value {
  const namespace = group.namespace ?? asNamed(name).getNamespace();
  if (group.name === 'keys') return internKeyword(namespace, asNamed(name).getName());
  return group.name === 'syms' ? syntax`(quote ${new Sym(namespace, asNamed(name).getName())})` : String(name);
}

function bindMap(pattern: IPersistentMap, source: Value): Value[] {
  const whole = gensym('map__');
  const bindings: Value[] = [
    whole,
    source,
    whole,
    syntax`(if (seq? ${whole}) (seq-to-map-for-destructuring ${whole}) ${whole})`,
  ];
  if (pattern.containsKey(AS)) bindings.push(pattern.valAt(AS), whole);
  const defaults = pattern.valAt(OR);
  const lookUp = (target: Value, key: Value): void => {
    const fallback = contains(defaults, target) ? [get(defaults, target)] : [];
    bindings.push(...bind(target, syntax`(get ${whole} ${key} ${fallback})`));
  };
  forEachEntry(pattern, (target, key) => target instanceof Keyword || lookUp(target, key));
  forEachEntry(pattern, (group, names) => {
    if (!isNameGroup(group)) return;
    for (const name of toArray(names)) {
      const isPlain = name instanceof Sym && name.namespace === null;
      lookUp(isPlain ? name : new Sym(null, asNamed(name).getName(), metaOf(name)), keyFor(group, name));
    }
  });
  return bindings;
}

function bind(pattern: Value, source: Value): Value[] {
  if (pattern instanceof Sym) return [pattern, source];
  if (isVector(pattern)) return bindVector(toArray(pattern), source);
  if (isMap(pattern)) return bindMap(pattern, source);
  throw exception('Exception', `Unsupported binding form: ${printString(pattern)}`);
}

export function destructure(bindings: readonly Value[]): Value[] {
  return pairsOf(bindings).flatMap(([pattern, source]) => bind(pattern, source));
}

defn(
  'destructure',
  '[bindings]',
  'A binding vector that binds only symbols, and means the same as bindings.',
  (bindings: Value): Value => vectorOf(destructure(toArray(bindings))),
);
