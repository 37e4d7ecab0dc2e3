/** Finds two arguments that would fit if they changed places, going by the names in the function's arglists. */
import {
  ARef,
  canSeq,
  get,
  isCollection,
  isMap,
  isNumber,
  isSet,
  keyword,
  Keyword,
  Pattern,
  textOf,
  toArray,
  type Value,
} from '../../values';
import { call, type Evidence, knownValue, varNamed, written } from './evidence';

const isFunctionLike = (value: Value): boolean =>
  typeof value === 'function' || value instanceof Keyword || isSet(value) || isMap(value);

const EXPECTATIONS: readonly [RegExp, (value: Value) => boolean][] = [
  [/^(f|pred|keyfn|comp|xform|proc)$/, isFunctionLike],
  [/^(coll|c1|c2|from|seq|colls|keyseq|ks)$/, canSeq],
  [/^(map|m|to|set|v)$/, (value) => value === null || isCollection(value)],
  [/^(n|index|start|end|step|num)$/, isNumber],
  [/^(s|fmt)$/, (value) => typeof value === 'string'],
  [/^re$/, (value) => value instanceof Pattern],
  [/^(atom|ref)$/, (value) => value instanceof ARef],
];

export function swappedArguments(evidence: Evidence): string | undefined {
  const { head, args } = evidence;
  const arglists = toArray(get(varNamed(head, evidence)?.meta() ?? null, keyword('arglists'))).map((list) =>
    toArray(list).map(textOf),
  );
  const parameters =
    arglists.find((list) => list.length === args.length && !list.includes('&')) ??
    arglists.find((list) => list.includes('&'));
  if (!parameters) return undefined;
  const values = args.map((arg) => knownValue(arg, evidence));
  const fits = (position: number, value: Value | undefined): boolean =>
    value === undefined || (EXPECTATIONS.find(([name]) => name.test(parameters[position] ?? ''))?.[1](value) ?? true);
  const wrong = values.findIndex((value, at) => !fits(at, value));
  const other = values.findIndex(
    (value, at) => wrong >= 0 && at !== wrong && fits(wrong, value) && fits(at, values[wrong]) && value !== undefined,
  );
  if (other < 0) return undefined;
  const reordered = args.with(wrong, args[other]).with(other, args[wrong]).map(written);
  return `The arguments seem to be in the wrong order. ${written(head)} takes [${parameters.join(' ')}], so try ${call(written(head), ...reordered)}.`;
}
