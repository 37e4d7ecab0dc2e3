/**
 * Tells which parts of a form are code, and which locals they see. A macro's name means nothing in data or under a
 * local.
 */
import {
  arrayMapOf,
  asMapEntry,
  EMPTY_MAP,
  type IPersistentMap,
  isMap,
  isRecord,
  isSeq,
  isSet,
  isVector,
  listOf,
  metaOf,
  seq,
  setOf,
  Sym,
  type Value,
  vectorOf,
  withMeta,
  illegalArgument,
} from '../../values';

/** No real code has so many items. The limit is for a macro that returns an endless seq. */
const MAX_ITEMS = 10_000;

export interface Position {
  readonly form: Value;
  /**
   * `method` is `([params] body)`, perhaps with a name first. `forms` is a list of code that is not a call.
   * `branches` is the map of a `case*`, in which each `branch` is `[constant code]`.
   */
  readonly role: 'code' | 'data' | 'bindings' | 'method' | 'forms' | 'branches' | 'branch';
  readonly locals: IPersistentMap;
}

export function topPosition(form: Value): Position {
  return { form, role: 'code', locals: EMPTY_MAP };
}

export function isCompound(form: Value): boolean {
  return isSeq(form) || isVector(form) || isSet(form) || (isMap(form) && !isRecord(form));
}

function itemsOf(form: Value): Value[] {
  const items: Value[] = [];
  for (let rest = isCompound(form) ? seq(form) : null; rest; rest = rest.next()) {
    if (items.push(rest.first()) > MAX_ITEMS) throw illegalArgument('The form is too large to show.');
  }
  return isMap(form) ? items.map(asMapEntry).flatMap((entry) => [entry.getKey(), entry.getValue()]) : items;
}

export function withItems(form: Value, items: Value[]): Value {
  const make = isVector(form) ? vectorOf : isSet(form) ? setOf : isMap(form) ? arrayMapOf : listOf;
  return withMeta(make(items), metaOf(form));
}

/** Adds every symbol of a binding form to the locals. */
function binding(locals: IPersistentMap, pattern: Value): IPersistentMap {
  if (pattern instanceof Sym) return pattern.namespace === null ? locals.assoc(pattern, pattern) : locals;
  return itemsOf(pattern).reduce(binding, locals);
}

const namesIn = (bindings: Value): Value => vectorOf(itemsOf(bindings).filter((_, at) => at % 2 === 0));

/** The name and the parameters are data, and are locals in what follows. */
function ofMethod(items: Value[], locals: IPersistentMap): Position[] {
  const parameters = items.findIndex(isVector);
  const inside = binding(locals, items[parameters] ?? null);
  return items.map((form, at) =>
    at <= parameters ? { form, role: 'data', locals } : { form, role: 'code', locals: inside },
  );
}

function ofCall(items: Value[], locals: IPersistentMap): Position[] {
  const [head, subject = null] = items;
  const name = head instanceof Sym && !locals.containsKey(head) ? head.fullName.replace('clojure.core/', '') : '';
  const each = (role: (at: number) => Position['role'], inside = locals): Position[] =>
    items.map((form, at) => ({ form, role: role(at), locals: at < 2 ? locals : inside }));
  switch (name) {
    case 'quote':
    case 'var':
      return each(() => 'data');
    case 'let':
    case 'let*':
    case 'loop':
    case 'loop*':
      return each((at) => (at === 1 ? 'bindings' : 'code'), binding(locals, namesIn(subject)));
    case 'letfn*':
      return items.map((form) => ({ form, role: 'code', locals: binding(locals, namesIn(subject)) }));
    case 'fn':
    case 'fn*': {
      const inside = subject instanceof Sym ? binding(locals, subject) : locals;
      return items.slice(1, 3).some(isVector)
        ? ofMethod(items, inside)
        : each((at) => (isSeq(items[at]) ? 'method' : 'data'), inside);
    }
    case 'catch':
      return each((at) => (at < 3 ? 'data' : 'code'), binding(locals, items[2] ?? null));
    case 'case':
      return each((at) => (at % 2 === 0 && at < items.length - 1 ? 'data' : 'code'));
    case 'case*':
      return each((at) => (at === 5 ? 'branches' : 'code'));
    // A step of a threading macro is not a whole call until the value is threaded into it.
    case '->':
    case '->>':
    case 'some->':
    case 'some->>':
    case 'doto':
      return each((at) => (at > 1 ? 'forms' : 'code'));
    case 'cond->':
    case 'cond->>':
      return each((at) => (at > 1 && at % 2 === 1 ? 'forms' : 'code'));
    case '.':
      return each((at) => (at === 2 ? 'forms' : 'code'));
    case 'deftype*':
    case 'reify*':
      return each(
        (at) => (isSeq(items[at]) ? 'method' : 'data'),
        binding(locals, name === 'reify*' ? null : (items[3] ?? null)),
      );
    default:
      return each(() => 'code');
  }
}

export function childrenOf({ form, role, locals }: Position): Position[] {
  const items = itemsOf(form);
  if (role === 'method') return ofMethod(items, locals);
  if (role === 'code' && isSeq(form)) return ofCall(items, locals);
  if (role === 'branches' || role === 'branch') {
    const inner = role === 'branches' ? 'branch' : 'code';
    return items.map((item, at) => ({ form: item, role: at % 2 === 0 ? 'data' : inner, locals }));
  }
  if (role !== 'bindings') return items.map((item) => ({ form: item, role: role === 'data' ? role : 'code', locals }));
  let inside = locals;
  return items.map((item, at) => {
    const position: Position = { form: item, role: at % 2 === 0 ? 'data' : 'code', locals: inside };
    if (at % 2 === 1) inside = binding(inside, items[at - 1]);
    return position;
  });
}
