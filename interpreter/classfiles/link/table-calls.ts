/** Calls from translated code to a member of a table: ours, or that of a `deftype`, `reify` or proxy. */
import type { Script } from '../../compiler/emit/script';
import { boxedAs, classNamed, closestOverload, type JavaClass, OBJECT, type Overload, type Value } from '../../values';
import { isPrimitive, type MethodType, sourceNameOf } from '../format/descriptors';
import { box, BOX_CLASSES, BOXERS, isBoxedInTables, UNBOXERS } from '../runtime/conversions';
import { longToDouble } from '../runtime/numbers';
import { classOfDescriptor } from './missing';

/** Each primitive widens to those after it. */
const WIDENING = ['byte', 'short', 'char', 'int', 'long', 'float', 'double'];

const EXACT = 1000;

/**
 * A table may have one overload where the JDK has several, such as `append(Object)`. So a parameter serves a descriptor's
 * type if it takes every value of it. The result is higher for a closer one, and zero for one that does not serve.
 */
function closeness(parameter: JavaClass, type: string): number {
  const wanted = classOfDescriptor(type);
  if (parameter === wanted) return EXACT;
  if (parameter.kind !== 'primitive') {
    const given = isPrimitive(type) ? classNamed(BOX_CLASSES[type]) : wanted;
    return parameter.isAssignableFrom(given) ? WIDENING.length + parameter.lineage.size : 0;
  }
  const [from, to] = [wanted, parameter].map(({ name }) => WIDENING.indexOf(name));
  return from >= 0 && to > from && parameter.name !== 'char' ? WIDENING.length - to : 0;
}

export function overloadFor(overloads: readonly Overload[], { parameters }: MethodType): Overload | null {
  const candidates = overloads.filter(({ parameterTypes }) => parameterTypes.length === parameters.length);
  // Comparing names first spares loading the classes that the other overloads take.
  const exact = candidates.find((overload) =>
    overload.hasParametersOf({ parameterTypes: parameters.map(sourceNameOf) }),
  );
  if (exact) return exact;
  let best: Overload | null = null;
  let bestScore = 0;
  for (const overload of candidates) {
    const scores = overload.parameters.map(({ type }, at) => closeness(type, parameters[at]));
    const score = scores.includes(0) ? 0 : scores.reduce((sum, one) => sum + one, 1);
    if (score > bestScore) [best, bestScore] = [overload, score];
  }
  return best;
}

export function boxCode(type: string, code: string, { refer }: Script): string {
  return BOXERS[type] ? `${refer(BOXERS[type])}(${code})` : code;
}

export function unboxCode(type: string, code: string, { refer }: Script): string {
  return UNBOXERS[type] ? `${refer(UNBOXERS[type])}(${code})` : code;
}

function argumentCode(overload: Overload, at: number, type: string, code: string, script: Script): string {
  const { type: parameter, convert } = overload.parameters[at];
  if (!isPrimitive(type)) return parameter === OBJECT ? code : `${code}??${script.refer(convert)}(null)`;
  if (parameter.kind !== 'primitive') return boxCode(type, code, script);
  if (type === 'J' && parameter.name !== 'long') return `${script.refer(longToDouble)}(${code})`;
  return isBoxedInTables(type) && parameter.name === sourceNameOf(type) ? boxCode(type, code, script) : code;
}

function resultCode(call: string, { result }: MethodType, returnType: string | undefined, script: Script): string {
  if (isPrimitive(result)) return unboxCode(result, call, script);
  const boxName = /^Ljava\/lang\/(Integer|Double|Float|Short|Byte);$/.exec(result)?.[1];
  const boxedType = returnType ?? boxName?.toLowerCase().replace('integer', 'int');
  return boxedType ? `${script.refer(boxedAs)}(${call},${script.refer(boxedType)})` : `(${call}??null)`;
}

/** `names` are those of the arguments, after that of any object. */
export function tableCallCode(overload: Overload, type: MethodType, names: readonly string[], script: Script): string {
  const { refer } = script;
  const targets = names.slice(0, names.length - type.parameters.length);
  const args = type.parameters.map((one, at) => argumentCode(overload, at, one, names[targets.length + at], script));
  const { superImplementation: implementation, returnType } = overload;
  const { forwardsTo, forwardsToBase, fallback } = implementation;
  const all = [...targets, ...args].join(',');
  const forwarded = forwardsTo ?? forwardsToBase;
  if (!forwarded) return resultCode(`${refer(implementation)}(${all})`, type, returnType, script);
  const method = `${targets[0]}${forwardsTo ? '' : '.$base'}[${refer(forwarded)}]`;
  const direct = forwardsTo ? `${method}(${args.join(',')})` : `${method}.call(${all})`;
  return resultCode(`(typeof ${method}==='function'?${direct}:${refer(fallback)}(${all}))`, type, returnType, script);
}

/** For a table whose overloads take less than the descriptor allows: each call chooses by its arguments' values. */
export function callByValuesCode(
  overloads: readonly Overload[],
  type: MethodType,
  names: readonly string[],
  script: Script,
  missing: () => unknown,
): string {
  const { parameters } = type;
  const candidates = overloads.filter(({ parameterTypes }) => parameterTypes.length === parameters.length);
  const call = (...given: Value[]): Value => {
    const target = given.length > parameters.length ? given.shift() : undefined;
    const args = given.map((value, at) => box(parameters[at], value));
    const overload = closestOverload(candidates, args);
    if (!overload) throw missing();
    return overload.call(target, args);
  };
  return resultCode(`${script.refer(call)}(${names.join(',')})`, type, undefined, script);
}
