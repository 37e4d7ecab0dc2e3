/** The small functions that linking makes. */
import { Script } from '../../compiler/emit/script';
import type { Fn } from '../../values';

/** A function with code of its own, so that V8 learns its types apart from those of the others. */
export function compileCall(count: number, write: (names: string[], script: Script) => string): Fn {
  const script = new Script();
  const names = Array.from({ length: count }, (_, at) => `a${at}`);
  return script.run(
    `return (${script.function(`function(${names.join(',')})`, `return ${write(names, script)}`)})`,
  ) as Fn;
}

/** A function that is found when it is first called. Translated code calls `run`. */
export class LazyFunction {
  run: Fn;

  /** The function is kept once `isSettled`. Until then it is found at each call. */
  constructor(find: () => Fn, isSettled = (): boolean => true) {
    this.run = (...args) => {
      const found = find();
      if (isSettled()) this.run = found;
      return found(...args);
    };
  }
}
