/**
 * Some core functions mostly call one method of their first argument. Inside such a function V8 has seen every class,
 * and can inline none. Written out at the call, the method is looked up among the few classes that come to that place.
 */
import { asFnOf, get, keyword, Trait, type Var } from '../../values';
import { factsOfVar, type MethodCall } from '../facts';
import type { Template } from '../nodes';
import { isObject, isWord, withNames } from './fast-paths';

const hasTrait = (target: string, trait: Trait): string => `(${target}.traits&${trait})!==0`;

/** The method's name goes through `refer`, which marks the site of the call. */
function method(trait: Trait, name: string, ...counts: number[]): MethodCall {
  return {
    takes: (given) => counts.includes(given),
    test: (target) => hasTrait(target, trait),
    call: (target, others, refer) => `${target}[${refer(name)}](${others.join(',')})`,
  };
}

const count = method(Trait.Counted, 'count', 1);

/** A core function names its entry under `method` in its `defn`. */
export const METHODS = {
  seq: method(Trait.Seqable, 'seq', 1),
  first: method(Trait.Seq, 'first', 1),
  next: method(Trait.Seq, 'next', 1),
  more: method(Trait.Seq, 'more', 1),
  peek: method(Trait.Vector, 'peek', 1),
  pop: method(Trait.Vector, 'pop', 1),
  cons: method(Trait.Collection, 'cons', 2),
  valAt: method(Trait.Lookup, 'valAt', 2, 3),
  without: method(Trait.Map, 'without', 2),
  getKey: method(Trait.MapEntry, 'getKey', 1),
  getValue: method(Trait.MapEntry, 'getValue', 1),
  deref: method(Trait.Deref, 'deref', 1),
  meta: method(Trait.Meta, 'meta', 1),
  count,
  isEmpty: { ...count, call: (target, others, refer) => `${count.call(target, others, refer)}===0` },
  isSeq: { takes: (given) => given === 1, test: () => 'true', call: (target) => hasTrait(target, Trait.Seq) },
  nth: {
    ...method(Trait.Indexed, 'nth', 2, 3),
    test: (target, [at]) => `${hasTrait(target, Trait.Indexed)}&&typeof ${at}==='number'&&${isWord(at)}`,
  },
  // What `assoc` gives is associative in turn, so several keys make a chain of calls.
  assoc: {
    takes: (given) => given >= 3 && given % 2 === 1,
    test: (target) => hasTrait(target, Trait.Associative),
    call: (target, others, refer) =>
      target + others.map((key, at) => (at % 2 === 0 ? `[${refer('assoc')}](${key},${others[at + 1]})` : '')).join(''),
  },
  update: {
    takes: (given) => given >= 3 && given <= 5,
    test: (target) => hasTrait(target, Trait.Associative),
    call(target, [key, f, ...args], refer) {
      const old = `${target}[${refer('valAt')}](${key})`;
      return `${target}[${refer('assoc')}](${key},${refer(asFnOf)}(${f},${args.length + 1})(${[old, ...args].join(',')}))`;
    },
  },
} satisfies Record<string, MethodCall>;

/** Writes a call through the method where it can. `otherwise` serves the rest, and all calls while `guard` fails. */
export function viaMethod(
  { takes, test, call }: MethodCall,
  given: number,
  otherwise: Template,
  guard = 'true',
): Template | undefined {
  if (!takes(given)) return undefined;
  return withNames((names, refer, scratch) => {
    const [target, others] = [`(${names[0]})`, names.slice(1)];
    const tests = [isObject(target), test(target, others), guard].join('&&');
    return `${tests}?${call(target, others, refer)}:${otherwise(names, refer, scratch)}`;
  });
}

/** Names the field of a var through which a call with so many arguments goes. */
const entryOf = (given: number): string => (given >= 1 && given <= 5 ? `call${given}` : 'fn');

/** A library that wraps a protocol's functions gives them an `:inline`, so that every call goes through the var. */
const isProtocolCall = (target: Var): boolean =>
  get(target.meta(), keyword('protocol')) !== null && get(target.meta(), keyword('inline')) === null;

/** Writes the function through which a call of the var goes. */
export function entryCode(target: Var, given: number, refer: Parameters<Template>[1]): string {
  const entry = `${refer(target)}.${entryOf(given)}`;
  const { afterRedefinition } = factsOfVar(target);
  if (!afterRedefinition || !target.builtIn || !isProtocolCall(target)) return entry;
  const { root, arities } = target.builtIn;
  const intact = refer(entryOf(given) === 'fn' ? root : (arities[given] ?? root));
  return `(${entry}===${intact}?${intact}:${refer(afterRedefinition)})`;
}

/** Writes a call through the var's method for as long as nobody redefines the var. `refer` must mark no site. */
export function viaMethodOfVar(target: Var, given: number, refer: Parameters<Template>[1]): Template | undefined {
  const declared = factsOfVar(target).method;
  if (!declared) return undefined;
  const entry = entryOf(given);
  const isIntact = `${refer(target)}.${entry}===${refer(target.builtIn?.arities[given] ?? target.builtIn?.root)}`;
  return viaMethod(declared, given, (names, marked) => `${marked(target)}.${entry}(${names.join(',')})`, isIntact);
}
