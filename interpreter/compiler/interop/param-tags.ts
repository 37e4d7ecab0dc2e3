/** `^[long _] Class/member` names an overload. We choose by values, so each argument is converted or hinted to suit. */
import {
  gensym,
  get,
  illegalArgument,
  isVector,
  keyword,
  keywordMap,
  list,
  listOf,
  metaOf,
  Sym,
  symbol,
  textOf,
  toArray,
  type Value,
  vectorOf,
  withMeta,
} from '../../values';

const PRIMITIVE = /^(long|int|short|byte|double|float|char|boolean)$/;

/** A tag for each argument of a call, the object of an instance method too. Null if the member has none. */
export function argumentTagsOf(member: Sym): Value[] | null {
  const tags = get(metaOf(member), keyword('param-tags'));
  if (!isVector(tags)) return null;
  return member.name.startsWith('.') ? [symbol('_'), ...toArray(tags)] : toArray(tags);
}

function suited(argument: Sym, tag: Value): Value {
  if (PRIMITIVE.test(textOf(tag))) return list(new Sym('clojure.core', textOf(tag)), argument);
  return textOf(tag) === '_' ? argument : withMeta(argument, keywordMap({ tag }));
}

function callOf(member: Sym, tags: readonly Value[], names: readonly Sym[]): Value {
  return listOf([withMeta(member, null), ...names.map((name, at) => suited(name, tags[at]))]);
}

/** The form that calls the member with these arguments. */
export function taggedCall(member: Sym, tags: readonly Value[], args: readonly Value[]): Value {
  if (args.length !== tags.length)
    throw illegalArgument(
      `The param-tags of ${member.fullName} ask for ${tags.length} arguments, and it got ${args.length}`,
    );
  const names = args.map(() => gensym());
  return list(symbol('let*'), vectorOf(names.flatMap((name, at) => [name, args[at]])), callOf(member, tags, names));
}

/** The form that gives the member as a function. */
export function taggedFunction(member: Sym, tags: readonly Value[]): Value {
  const names = tags.map(() => gensym());
  return list(symbol('fn*'), vectorOf([...names]), callOf(member, tags, names));
}
