/** Syntax-quote for macros written in TypeScript. */
import { readString } from '../reader/read';
import {
  CORE,
  ExceptionInfo,
  EMPTY_MAP,
  isMap,
  isSeq,
  isVector,
  listOf,
  mapOf,
  nextId,
  Sym,
  symbol,
  type Throwable,
  toArray,
  type Value,
  vectorOf,
} from '../values';

type Hole = Value | readonly Value[];

const templates = new WeakMap<TemplateStringsArray, Value>();

/**
 * The form that the text describes. A hole takes a form, or an array of forms to splice in. A name of `clojure.core`
 * is qualified, and one that ends in `#` is made unique, as in a syntax quote.
 */
export function syntax(texts: TemplateStringsArray, ...holes: Hole[]): Value {
  let template = templates.get(texts);
  if (template === undefined) {
    template = readString(texts.reduce((text, part, at) => `${text} hole/n${at - 1} ${part}`));
    templates.set(texts, template);
  }
  const generated = new Map<string, Sym>();
  const fillSymbol = (form: Sym): Hole => {
    if (form.namespace === 'hole') return holes[Number(form.name.slice(1))];
    if (form.namespace !== null) return form;
    if (!form.name.endsWith('#')) return CORE.findVar(form.name) ? new Sym(CORE.name, form.name) : form;
    const fresh = generated.get(form.name) ?? symbol(`${form.name.slice(0, -1)}__${nextId()}__auto__`);
    generated.set(form.name, fresh);
    return fresh;
  };
  const fillAll = (forms: Value[]): Value[] =>
    forms.flatMap((form) => (form instanceof Sym ? fillSymbol(form) : [fill(form)]));
  const fill = (form: Value): Value => {
    if (isSeq(form)) return listOf(fillAll(toArray(form)));
    if (isVector(form)) return vectorOf(fillAll(toArray(form)));
    return isMap(form) ? mapOf(fillAll(toArray(form).flatMap(toArray))) : form;
  };
  return fillAll([template])[0];
}

/** The JVM checks these macros with spec, and gives this one message. `problem` goes into the error's explanation. */
export function malformed(macro: string, problem: string, culprit: Value): Throwable {
  const error = new ExceptionInfo(`Call to clojure.core/${macro} did not conform to spec.`, EMPTY_MAP);
  return error.because({ kind: 'syntax', problem, culprit });
}

export function pairsOf(items: readonly Value[]): [Value, Value][] {
  return Array.from({ length: items.length >> 1 }, (_, at) => [items[2 * at], items[2 * at + 1]]);
}
