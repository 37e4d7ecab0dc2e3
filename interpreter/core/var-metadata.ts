/** The metadata that tools read from Clojure's own vars, such as `:tag` and `:added`, as recorded from the JVM. */
import { readString } from '../reader/read';
import {
  asMap,
  cons,
  EMPTY_MAP,
  findClass,
  type IPersistentMap,
  keyword,
  lambda,
  Sym,
  toInt,
  type Value,
  type Var,
  variadicLambda,
} from '../values';
import readRecord from './var-metadata.txt';

const [TAG, INLINE, INLINE_ARITIES] = ['tag', 'inline', 'inline-arities'].map(keyword);

let record: string | undefined;

function recordedFor({ fullName }: Var): IPersistentMap {
  const heading = `\n${fullName} `;
  const start = (record ??= readRecord()).indexOf(heading);
  return start < 0
    ? EMPTY_MAP
    : asMap(readString(record.slice(start + heading.length, record.indexOf('\n', start + 1))));
}

/**
 * `arities` is a set, or the least number of arguments. The expansion has the var itself at its head, which the compiler
 * inlines, and which a code walker does not expand again.
 */
function withInliner(meta: IPersistentMap, target: Var, arities: Value): IPersistentMap {
  const inlining = meta.assoc(
    INLINE,
    variadicLambda(`${target.fullName}--inliner`, (args) => cons(target, args)),
  );
  if (arities === 0) return inlining;
  const takes = typeof arities === 'number' ? lambda('clojure.core/fn', (given) => toInt(given) >= arities) : arities;
  return inlining.assoc(INLINE_ARITIES, takes);
}

export function recordedMetadataOf(target: Var): IPersistentMap {
  const recorded = recordedFor(target);
  const [tag, arities] = [recorded.valAt(TAG), recorded.valAt(INLINE)];
  const meta = tag instanceof Sym ? recorded.assoc(TAG, findClass(tag.name) ?? tag) : recorded;
  return arities === null ? meta : withInliner(meta, target, arities);
}
