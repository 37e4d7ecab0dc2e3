/** Members of `clojure.lang` that do what a function of `clojure.core` does. */
import { type Arity, asFn, coreVar, type Fn, type Implementation } from '../../values';

/** Calls to it are not affected by a redefinition of the var. */
export function coreFunction(name: string): Fn {
  const target = coreVar(name);
  return target.builtIn?.root ?? asFn(target);
}

/**
 * Each entry is `method/counts`, followed by `:function` where the names differ. An instance method passes its object
 * as the first argument, and a constructor has no name.
 */
export function coreAliases(entries: string): Record<string, Implementation> {
  const methods: Record<string, Arity> = {};
  for (const entry of entries.split(/\s+/)) {
    const [, method, counts, name = method] = /^(\w*)\/(\d+)(?::(.+))?$/.exec(entry) ?? [];
    for (const count of counts)
      methods[`${method}(${'Object, '.repeat(Number(count)).slice(0, -2)})`] = coreFunction(name);
  }
  return methods;
}
