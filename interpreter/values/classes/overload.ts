/** One overload of a Java member, and the choice among several. */
import {
  boxedByte,
  boxedInt,
  boxedShort,
  checkFit,
  Double,
  Fit,
  Float,
  type Fn,
  type Implementation,
  type Parameter,
  tableParameter,
  type Value,
} from '..';

/** Naming the common arities lets V8 call them without spreading. */
function callWith(f: Fn, target: Value | undefined, args: readonly Value[]): Value | undefined {
  if (target === undefined) return args.length === 1 ? f(args[0]) : f(...args);
  if (args.length === 0) return f(target);
  return args.length === 1 ? f(target, args[0]) : f(target, ...args);
}

/** What a table's function takes or gives, as a Clojure value. */
export function boxedAs(result: Value | undefined, type?: string | null): Value {
  if (typeof result !== 'number') return result ?? null;
  if (type === 'int') return boxedInt(result);
  if (type === 'double') return new Double(result);
  if (type === 'float') return new Float(result);
  if (type === 'byte') return boxedByte(result);
  return type === 'short' ? boxedShort(result) : result + 0;
}

const withoutMark = (declared: string): string => (declared.endsWith('?') ? declared.slice(0, -1) : declared);

/** A table may leave out a type's package. */
function isSameType(a: string, b: string): boolean {
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  return short === long || long.endsWith(`.${short}`);
}

export class Overload {
  readonly parameterTypes: readonly string[];
  readonly returnType: string | undefined;
  private resolved: readonly Parameter[] | null = null;

  constructor(
    readonly signature: string,
    private readonly entry: Implementation,
    /** For a signature whose types are not all ours. */
    private readonly findParameters?: () => readonly Parameter[],
  ) {
    const [, parameters = '', returnType] = /\((.*)\)(?:: (\S+))?$/.exec(signature) ?? [];
    this.parameterTypes = parameters === '' ? [] : parameters.split(/, ?/);
    this.returnType = returnType;
  }

  get implementation(): Implementation {
    return this.entry;
  }

  /** Whether a class file declares it with no body. */
  get isAbstract(): boolean {
    return false;
  }

  /** What a subclass runs when it calls `super`. */
  get superImplementation(): Implementation {
    return this.implementation;
  }

  /** A JavaScript method that runs it, and that leaves to `general` the calls that are not for it. */
  asMethod(general: Fn): Fn {
    return general;
  }

  get parameters(): readonly Parameter[] {
    return (this.resolved ??= this.findParameters?.() ?? this.parameterTypes.map(tableParameter));
  }

  /** An overload with the same parameters and result. */
  overriddenBy(implementation: Implementation): Overload {
    return new Overload(this.signature, implementation, () => this.parameters);
  }

  hasParametersOf({ parameterTypes }: Pick<Overload, 'parameterTypes'>): boolean {
    return (
      parameterTypes.length === this.parameterTypes.length &&
      parameterTypes.every((type, at) => isSameType(withoutMark(type), withoutMark(this.parameterTypes[at])))
    );
  }

  /** Whether the other takes every argument that this one takes. */
  isAsSpecificAs(other: Overload): boolean {
    return this.parameters.every(({ type }, at) => other.parameters[at].type.isAssignableFrom(type));
  }

  /** Zero if the arguments do not fit. */
  score(args: readonly Value[], isAlone = true): number {
    const { parameters } = this;
    let total = 1;
    for (let at = 0; at < parameters.length; at++) {
      const fit = parameters[at].fit(args[at]);
      if (fit === Fit.None || (fit === Fit.Forced && !isAlone)) return 0;
      total += fit;
    }
    return total;
  }

  /** `target` is undefined for a constructor or static method. The array of arguments is changed. */
  call(target: Value | undefined, args: Value[]): Value {
    return boxedAs(this.callUnboxed(target, args), this.returnType);
  }

  /** Like `call`, with the result as a table's function gives it. */
  callUnboxed(target: Value | undefined, args: Value[]): Value | undefined {
    const { parameters } = this;
    for (let at = 0; at < parameters.length; at++) args[at] = parameters[at].convert(args[at]);
    return callWith(this.implementation as Fn, target, args);
  }
}

/** Whether it takes nothing but doubles, and gives one. */
export function isOnDoubles({ parameterTypes, returnType }: Overload): boolean {
  return returnType === 'double' && parameterTypes.every((parameter) => parameter === 'double');
}

/** The one that fits best, of overloads that all take as many arguments as there are. */
export function closestOverload(overloads: readonly Overload[], args: readonly Value[]): Overload | null {
  let best: Overload | null = null;
  let bestScore = 0;
  for (const overload of overloads) {
    const score = overload.score(args, overloads.length === 1);
    // Nil has no class to be close to, so the first that it fits keeps it.
    const winsTie = score === bestScore && best !== null && !args.includes(null) && overload.isAsSpecificAs(best);
    if (score > bestScore || (winsTie && !best?.isAsSpecificAs(overload))) [best, bestScore] = [overload, score];
  }
  return best;
}

/** Like `closestOverload`. With one candidate the JVM casts each argument, and so a misfit is a failed cast. */
export function chooseOverload(overloads: readonly Overload[], args: readonly Value[]): Overload | null {
  const best = closestOverload(overloads, args);
  if (best === null && overloads.length === 1)
    overloads[0].parameters.forEach((parameter, at) => checkFit(parameter, args[at]));
  return best;
}
