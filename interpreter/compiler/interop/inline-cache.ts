/** A call of a Java member that is made often gets code of its own, which goes straight to the overload. */
import { boxedAs, type Fn, type Overload, type Value } from '../../values';
import type { Template } from '../nodes';
import { Script } from '../emit/script';
import { isObject, withNames } from '../inline/fast-paths';

/** Making the code takes about as long as this many calls do without it. */
const CALLS_UNTIL_HOT = 300;

/** The most combinations of argument classes that get code at one place. */
const MAX_SHAPES = 4;

/** The test for a value that fits the same parameters as the example. */
function isLike(example: Value, name: string, { refer }: Script): string {
  if (example === null) return `${name}===null`;
  if (typeof example !== 'object') return `typeof ${name}==='${typeof example}'`;
  return `${isObject(name)}&&${name}.javaClass===${refer(example.javaClass)}`;
}

interface Choice {
  readonly overload: Overload;
  /** What a plain number that it returns is boxed as. */
  readonly boxType?: string | null;
}

/** The names are those of the arguments, after that of any target. */
function overloadCall({ overload, boxType = null }: Choice, names: readonly string[], { refer }: Script): string {
  const { parameters, implementation } = overload;
  const targets = names.slice(0, names.length - parameters.length);
  const args = parameters.map(({ convert }, at) => `${refer(convert)}(${names[targets.length + at]})`);
  const viaTable = `${refer(implementation)}(${[...targets, ...args].join(',')})`;
  const method = implementation.forwardsTo && `${targets[0]}[${refer(implementation.forwardsTo)}]`;
  const call = method ? `typeof ${method}==='function'?${method}(${args.join(',')}):${viaTable}` : viaTable;
  return `${refer(boxedAs)}(${call},${refer(boxType)})`;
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
    const fits = example.map((value, at) => isLike(value, names[at], script)).join('&&') || 'true';
    const others = new InlineCache(this.general, this.choiceFor, this.shapesLeft - 1);
    const otherwise = others.template(names, script.refer, () => script.temporary());
    const body = `return ${fits}?${overloadCall(choice, names, script)}:${otherwise}`;
    return script.run(`return ${script.function(`(${names.join(',')})=>`, body)}`) as Fn;
  }
}
