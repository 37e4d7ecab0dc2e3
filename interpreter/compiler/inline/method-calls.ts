/**
 * Core functions that mostly call one method of their first argument. Inside such a function V8 has seen every class,
 * and can inline none. Written out at the call, the method is looked up among the few classes that come to that place.
 */
import { CORE, Trait, type Var } from '../../values';
import type { Template } from '../nodes';
import { isObject, isWord, withNames } from './fast-paths';

interface Shortcut {
  /** What promises the method. */
  readonly trait: Trait;
  /** What follows the first argument, given the others. */
  readonly suffix: (others: string[], refer: Parameters<Template>[1]) => string;
  readonly condition?: (others: string[]) => string;
}

/** The method's name goes through `refer`, which marks the site of the call. */
function method(trait: Trait, name: string, after = ''): Shortcut {
  return { trait, suffix: (others, refer) => `[${refer(name)}](${others.join(',')})${after}` };
}

/** `assoc` with several keys. What it gives is associative in turn. */
const associating: Shortcut = {
  trait: Trait.Associative,
  suffix: (others, refer) =>
    others.map((key, at) => (at % 2 === 0 ? `[${refer('assoc')}](${key},${others[at + 1]})` : '')).join(''),
};

const indexing: Shortcut = {
  ...method(Trait.Indexed, 'nth'),
  condition: ([at]) => `typeof ${at}==='number'&&${isWord(at)}`,
};

/** By name and number of arguments. */
const SHORTCUTS = new Map<string, Shortcut>(
  Object.entries({
    'seq/1': method(Trait.Seqable, 'seq'),
    'first/1': method(Trait.Seq, 'first'),
    'next/1': method(Trait.Seq, 'next'),
    'rest/1': method(Trait.Seq, 'more'),
    'count/1': method(Trait.Counted, 'count'),
    'empty?/1': method(Trait.Counted, 'count', '===0'),
    'peek/1': method(Trait.Vector, 'peek'),
    'pop/1': method(Trait.Vector, 'pop'),
    'conj/2': method(Trait.Collection, 'cons'),
    'assoc/3': associating,
    'assoc/5': associating,
    'assoc/7': associating,
    'assoc/9': associating,
    'get/2': method(Trait.Lookup, 'valAt'),
    'get/3': method(Trait.Lookup, 'valAt'),
    'nth/2': indexing,
    'nth/3': indexing,
    'map-for-destructuring/1': { trait: Trait.Map, suffix: () => '' },
  }),
);

/** A call of a core function, if it has a shortcut. `otherwise` serves the rest, and all calls while `guard` fails. */
export function viaMethod(name: string, given: number, otherwise: Template, guard?: string): Template | undefined {
  const shortcut = SHORTCUTS.get(`${name}/${given}`);
  if (!shortcut) return undefined;
  return withNames((names, refer, scratch) => {
    const [target, ...others] = names;
    const tests = [isObject(target), `((${target}).traits&${shortcut.trait})!==0`, shortcut.condition?.(others), guard];
    const direct = `(${target})${shortcut.suffix(others, refer)}`;
    return `${tests.filter(Boolean).join('&&')}?${direct}:${otherwise(names, refer, scratch)}`;
  });
}

/** The field of a var through which a call with so many arguments goes. */
export const entryOf = (given: number): string => (given >= 1 && given <= 5 ? `call${given}` : 'fn');

/** The same for a function that a program may redefine. `refer` must mark no site. */
export function viaMethodOfVar(target: Var, given: number, refer: Parameters<Template>[1]): Template | undefined {
  if (target.namespace !== CORE || !SHORTCUTS.has(`${target.name}/${given}`)) return undefined;
  const entry = entryOf(given);
  const isIntact = `${refer(target)}.${entry}===${refer(target.builtIn?.arities[given] ?? target.builtIn?.root)}`;
  return viaMethod(target.name, given, (names, marked) => `${marked(target)}.${entry}(${names.join(',')})`, isIntact);
}
