/** A call of a Java member that is made often gets code of its own, which goes straight to the overload. */
import { boxedAs, type Fn, NarrowInt, type Overload, type Parameter, type Value } from '../../values';
import type { Template } from '../nodes';
import { Script } from '../emit/script';
import { isObject, withNames } from '../inline/fast-paths';

/** Making the code takes about as long as this many calls do without it. */
const CALLS_UNTIL_HOT = 300;

/** The most combinations of argument classes that get code at one place. */
const MAX_SHAPES = 8;

/** The test for a value that fits the same parameters as the example. */
function isLike(example: Value, name: string, { refer }: Script): string {
  if (example === null) return `${name}===null`;
  if (typeof example !== 'object') return `typeof ${name}==='${typeof example}'`;
  return `${isObject(name)}&&${name}.javaClass===${refer(example.javaClass)}`;
}

interface OverloadChoice {
  readonly overload: Overload;
  /** These are all the overloads that take so many arguments. */
  readonly candidates: readonly Overload[];
  /** What a plain number that it returns is boxed as. */
  readonly boxType?: string | null;
}

/** A choice is what calls like the example come to: an overload, or the reading of a field. */
export type Choice = OverloadChoice | { readonly readField: Fn };

/** Tells whether the argument plays no part in the choice. `fromEnd` is -1 for the last. */
function takesAnything(choice: Choice, fromEnd: number): boolean {
  const isObjectType = ({ parameterTypes }: Overload): boolean =>
    /^(java\.lang\.)?Object\??$/.test(parameterTypes.at(fromEnd) ?? '');
  return 'overload' in choice && choice.candidates.every(isObjectType);
}

/** V8 inlines only so much code, so a conversion that the example's class settles is left out. */
function converted({ type, convert }: Parameter, example: Value, name: string, { refer }: Script): string {
  if (example instanceof NarrowInt && /^(int|long)$/.test(type.name)) return `${name}.value`;
  const dependsOnValue = /^(int|short|byte|float)$/.test(type.name);
  return !dependsOnValue && convert(example) === example ? name : `${refer(convert)}(${name})`;
}

/** Writes statements that return the result. The names are those of the arguments, after that of any target. */
function overloadCall(
  choice: OverloadChoice,
  example: readonly Value[],
  names: readonly string[],
  script: Script,
): string {
  const [{ parameters, implementation }, { refer }] = [choice.overload, script];
  const first = names.length - parameters.length;
  const args = parameters.map((parameter, at) => converted(parameter, example[first + at], names[first + at], script));
  const viaTable = `${refer(implementation)}(${[...names.slice(0, first), ...args].join(',')})`;
  const method = implementation.forwardsTo && `${names[0]}[${refer(implementation.forwardsTo)}]`;
  const call = method ? `typeof ${method}==='function'?${method}(${args.join(',')}):${viaTable}` : viaTable;
  const boxed = choice.boxType ? `${refer(boxedAs)}(result,${refer(choice.boxType)})` : 'result+0';
  return `const result=${call};return typeof result==='number'?${boxed}:result??null`;
}

export class InlineCache {
  /** It is called from a place of its own, where V8 sees no other function and so inlines it. */
  direct: Fn | null = null;
  private calls = 0;

  /** Both functions get any target first. */
  constructor(
    private readonly general: Fn,
    private readonly choiceFor: (args: readonly Value[]) => Choice | null,
    private readonly shapesLeft = MAX_SHAPES,
  ) {}

  readonly template: Template = withNames((names, refer) => {
    const args = names.join(',');
    return `${refer(this)}.direct!==null?${refer(this)}.direct(${args}):${refer(this)}.counting(${args})`;
  });

  counting(...args: Value[]): Value {
    const result = this.general(...args);
    if (++this.calls === CALLS_UNTIL_HOT && this.shapesLeft > 0) this.direct = this.specialised(args);
    return result;
  }

  /** Calls that are not like the example go on to another site. */
  private specialised(example: readonly Value[]): Fn | null {
    const choice = this.choiceFor(example);
    if (!choice) return null;
    const script = new Script();
    const names = example.map((_, at) => `a${at}`);
    const tests = example.flatMap((value, at) =>
      takesAnything(choice, at - example.length) ? [] : isLike(value, names[at], script),
    );
    const others = new InlineCache(this.general, this.choiceFor, this.shapesLeft - 1);
    const otherwise = others.template(names, script.refer, () => script.temporary());
    const hit =
      'overload' in choice
        ? overloadCall(choice, example, names, script)
        : `return ${script.refer(choice.readField)}(a0)`;
    const body = `if(${tests.join('&&') || 'true'}){${hit}}return ${otherwise}`;
    return script.runAsFunction('member', names, body);
  }
}
