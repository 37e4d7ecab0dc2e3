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

/** A part of a template adds its forms to those that come before it. */
type Part = (forms: Value[], holes: readonly Hole[], generated: Map<string, Sym>) => void;

const templates = new WeakMap<TemplateStringsArray, Part>();

function symbolPart(form: Sym): Part {
  const { namespace, name } = form;
  if (namespace === 'hole') {
    const at = Number(name.slice(1));
    return (forms, holes) => {
      const hole = holes[at];
      if (!Array.isArray(hole)) forms.push(hole as Value);
      else for (const spliced of hole) forms.push(spliced);
    };
  }
  if (namespace === null && name.endsWith('#'))
    return (forms, _, generated) => {
      const fresh = generated.get(name) ?? symbol(`${name.slice(0, -1)}__${nextId()}__auto__`);
      generated.set(name, fresh);
      forms.push(fresh);
    };
  const qualified = namespace === null && CORE.findVar(name) ? new Sym(CORE.name, name) : form;
  return (forms) => forms.push(qualified);
}

function partOf(form: Value): Part {
  if (form instanceof Sym) return symbolPart(form);
  const build = isSeq(form) ? listOf : isVector(form) ? vectorOf : isMap(form) ? mapOf : null;
  if (!build) return (forms) => forms.push(form);
  const parts = (isMap(form) ? toArray(form).flatMap(toArray) : toArray(form)).map(partOf);
  return (forms, holes, generated) => {
    const items: Value[] = [];
    for (let at = 0; at < parts.length; at++) parts[at](items, holes, generated);
    forms.push(build(items));
  };
}

/**
 * The form that the text describes. A hole takes a form, or an array of forms to splice in. A name of `clojure.core`
 * is qualified, and one that ends in `#` is made unique, as in a syntax quote.
 */
export function syntax(texts: TemplateStringsArray, ...holes: Hole[]): Value {
  let template = templates.get(texts);
  if (template === undefined) {
    template = partOf(readString(texts.reduce((text, part, at) => `${text} hole/n${at - 1} ${part}`)));
    templates.set(texts, template);
  }
  const forms: Value[] = [];
  template(forms, holes, new Map());
  return forms[0];
}

/** The JVM checks these macros with spec, and gives this one message. `problem` goes into the error's explanation. */
export function malformed(macro: string, problem: string, culprit: Value): Throwable {
  const error = new ExceptionInfo(`Call to clojure.core/${macro} did not conform to spec.`, EMPTY_MAP);
  return error.because({ kind: 'syntax', problem, culprit });
}

export function pairsOf(items: readonly Value[]): [Value, Value][] {
  const pairs: [Value, Value][] = [];
  for (let at = 1; at < items.length; at += 2) pairs.push([items[at - 1], items[at]]);
  return pairs;
}
