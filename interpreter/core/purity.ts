/** Which functions are known to have no effects, so that nobody can tell how often they are called. */
import { CORE, type Fn, Keyword, type Value } from '../values';

const PURE_BUILT_INS = ['identity', 'first', 'second', 'last', 'peek', 'key', 'val', 'count', 'name', '-', 'abs'];

interface Combination extends Fn {
  parts?: readonly Value[];
}

/** Notes that `combined` does nothing but call `parts`. */
export function madeOf(parts: readonly Value[], combined: Combination): Fn {
  combined.parts = parts;
  return combined;
}

export function isPure(f: Value): boolean {
  if (typeof f !== 'function') return f instanceof Keyword;
  const { parts }: Combination = f;
  return parts?.every(isPure) ?? PURE_BUILT_INS.some((name) => CORE.intern(name).builtIn?.root === f);
}
