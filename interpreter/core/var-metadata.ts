/** The metadata that tools read from Clojure's own vars, such as `:tag` and `:added`, as recorded from the JVM. */
import { readString } from '../reader/read';
import {
  asMap,
  conjEntries,
  cons,
  EMPTY_MAP,
  findClass,
  type IPersistentMap,
  keyword,
  keywordMap,
  lambda,
  listOf,
  Sym,
  toArray,
  toInt,
  type Value,
  type Var,
  variadicLambda,
  withMeta,
} from '../values';
import readRecord from './var-metadata.txt';

const [TAG, RESULT_TAG, ARGLISTS, INLINE, INLINE_ARITIES] = [
  'tag',
  'result-tag',
  'arglists',
  'inline',
  'inline-arities',
].map(keyword);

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

/** The record has one hint for the results of all of a function's arities. */
function withResultTag(meta: IPersistentMap): IPersistentMap {
  const tag = meta.valAt(RESULT_TAG);
  if (tag === null) return meta;
  const arglists = toArray(meta.valAt(ARGLISTS)).map((parameters) => withMeta(parameters, keywordMap({ tag })));
  return meta.without(RESULT_TAG).assoc(ARGLISTS, listOf(arglists));
}

export function withRecordedMetadata(target: Var, own: IPersistentMap): IPersistentMap {
  const recorded = withResultTag(conjEntries(own, recordedFor(target)));
  const [tag, arities] = [recorded.valAt(TAG), recorded.valAt(INLINE)];
  const meta = tag instanceof Sym ? recorded.assoc(TAG, findClass(tag.name) ?? tag) : recorded;
  return arities === null ? meta : withInliner(meta, target, arities);
}
