/** Turns a syntax-quoted form into the code that builds it. */
import {
  Char,
  count,
  first,
  illegalState,
  isMap,
  isNumber,
  isRecord,
  isSeq,
  isSet,
  isSymbol,
  isVector,
  keyword,
  Keyword,
  list,
  metaOf,
  nextId,
  second,
  Sym,
  symbol,
  toArray,
  type Value,
} from '../values';
import { qualified } from './name-resolution';
import { isSpecial } from './special-forms';
import { spanOf } from './spans';
import { noteBuilder, noteProduct } from './templates';

const core = (name: string): Sym => new Sym('clojure.core', name);
const quote = (form: Value): Value => list(symbol('quote'), form);

function isCallOf(form: Value, fullName: string): boolean {
  return isSeq(form) && isSymbol(first(form), fullName);
}

export function syntaxQuote(quoted: Value): Value {
  const generated = new Map<string, Sym>();

  const concatenated = (items: Value[]): Value => {
    const parts = items.map((item) =>
      isCallOf(item, 'clojure.core/unquote-splicing') ? second(item) : list(core('list'), expand(item)),
    );
    return list(core('seq'), list(core('concat'), ...parts));
  };

  const expandSymbol = (name: Sym): Sym => {
    if (name.namespace !== null || !name.name.endsWith('#')) return qualified(name).withMeta(null);
    const fresh = generated.get(name.name) ?? symbol(`${name.name.slice(0, -1)}__${nextId()}__auto__`);
    generated.set(name.name, fresh);
    return fresh;
  };

  const expandBare = (form: Value): Value => {
    if (form instanceof Sym) return quote(isSpecial(form) ? form : noteProduct(expandSymbol(form), spanOf(form)));
    if (isCallOf(form, 'clojure.core/unquote-splicing')) throw illegalState('splice not in list');
    if (isRecord(form) || form instanceof Keyword || isNumber(form) || form instanceof Char || typeof form === 'string')
      return form;
    if (isMap(form)) return list(core('apply'), core('hash-map'), concatenated(toArray(form).flatMap(toArray)));
    if (isVector(form)) return list(core('apply'), core('vector'), concatenated(toArray(form)));
    if (isSet(form)) return list(core('apply'), core('hash-set'), concatenated(toArray(form)));
    if (!isSeq(form)) return quote(form);
    return count(form) === 0 ? list(core('list')) : noteBuilder(concatenated(toArray(form)), spanOf(form));
  };

  const expand = (form: Value): Value => {
    if (isCallOf(form, 'clojure.core/unquote')) return second(form);
    const meta = metaOf(form)?.without(keyword('line')).without(keyword('column')) ?? null;
    return count(meta) === 0 ? expandBare(form) : list(core('with-meta'), expandBare(form), expand(meta));
  };

  return expand(quoted);
}
