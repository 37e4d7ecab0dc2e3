/** The small functions that linking makes. */
import { Script } from '../../compiler/emit/script';
import type { Fn, Value } from '../../values';

/** A function with code of its own, so that V8 learns its types apart from those of the others. */
export function compileCall(count: number, write: (names: string[], script: Script) => string): Fn {
  const script = new Script();
  const names = Array.from({ length: count }, (_, at) => `a${at}`);
  return script.runAsFunction('javaCall', names, `return ${write(names, script)}`);
}

/** A function that is found when it is first called. Translated code calls `run`. */
export class LazyFunction {
  /** The function is kept once `isSettled`. Until then it is found at each call. */
  constructor(
    private readonly find: () => Fn,
    private readonly isSettled = (): boolean => true,
  ) {}

  /** The function hides this method as a property that is written once, which V8 takes for a constant and inlines. */
  run(...args: Value[]): Value {
    const found = this.find();
    if (this.isSettled() && !Object.hasOwn(this, 'run')) this.run = found;
    return found(...args);
  }
}
