/** Tagged literals, and the literals of records and types. */
import {
  asFn,
  construct,
  coreVar,
  DATA_READERS,
  DEFAULT_DATA_READER,
  exception,
  findClass,
  get,
  invokeStatic,
  isMap,
  isTruthy,
  isVector,
  READ_EVAL,
  runtimeError,
  type Sym,
  toArray,
  type Value,
} from '../values';

/** What `clojure.edn` uses in place of the dynamic vars. */
export interface EdnReaders {
  readonly readers: Value;
  readonly fallback: Value;
}

function constructed(tag: Sym, form: Value): Value {
  if (!isTruthy(READ_EVAL.deref())) {
    throw runtimeError('Record construction syntax can only be used when *read-eval* == true');
  }
  const type = findClass(tag.name);
  if (!type) throw exception('ClassNotFoundException', tag.name);
  if (isVector(form)) return construct(type, ...toArray(form));
  if (isMap(form)) return invokeStatic(type, 'create', form);
  throw runtimeError(`Unreadable constructor form starting with "#${tag.name}"`);
}

export function taggedValue(tag: Sym, form: Value, edn: EdnReaders | undefined): Value {
  if (!edn && tag.name.includes('.')) return constructed(tag, form);
  const reader =
    get(edn ? edn.readers : DATA_READERS.deref(), tag) ?? get(coreVar('default-data-readers').deref(), tag);
  if (reader !== null) return asFn(reader)(form);
  const fallback = edn ? edn.fallback : DEFAULT_DATA_READER.deref();
  if (fallback === null) throw runtimeError(`No reader function for tag ${tag.fullName}`);
  return asFn(fallback)(tag, form);
}
