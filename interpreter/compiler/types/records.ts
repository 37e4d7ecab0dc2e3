/** What makes a user's type a record: it is a map whose basis keys are fields. */
import { compileFunction } from 'node:vm';
import {
  ABSENT,
  APersistentMap,
  arraySeq,
  asMap,
  asMeta,
  classNamed,
  conjEntries,
  count,
  EMPTY_MAP,
  equiv,
  exception,
  first,
  forEachEntry,
  get,
  hasheq,
  hashUnordered,
  type IPersistentMap,
  type ISeq,
  type JavaClass,
  keyword,
  type Keyword,
  keywordMap,
  list,
  MapEntry,
  metaOf,
  munge,
  provide,
  type Sym,
  symbol,
  textOf,
  type Throwable,
  toArray,
  unsupported,
  type Value,
  vectorOf,
  withMeta,
} from '../../values';
import { UserType } from './user-types';

interface Basis {
  readonly keys: readonly Keyword[];
  readonly create: (...values: Value[]) => Value;
  /** The fields' values in a fresh array. */
  readonly valuesOf: (record: RecordObject) => Value[];
}

abstract class RecordObject extends APersistentMap {
  declare readonly basis: Basis;
  /** The entries beyond the basis, or null if there are none. */
  declare extra: IPersistentMap | null;

  static {
    // A record that has none needs no field for them, and so no constructor that all records share.
    this.prototype.extra = null;
  }

  private rebuilt(values: Value[], extra: IPersistentMap | null): RecordObject {
    const record = this.basis.create(...values) as RecordObject;
    if (count(extra) > 0) record.extra = extra;
    return record.carrying(this.metadata);
  }

  private indexOf(key: Value): number {
    const keys: readonly Value[] = this.basis.keys;
    return keys.indexOf(key);
  }

  count(): number {
    return this.basis.keys.length + count(this.extra);
  }

  entryAt(key: Value): MapEntry | null {
    const value = this.valAt(key, ABSENT);
    return value === ABSENT ? null : new MapEntry(key, value);
  }

  assoc(key: Value, value: Value): IPersistentMap {
    const values = this.basis.valuesOf(this);
    const at = this.indexOf(key);
    if (at < 0) return this.rebuilt(values, (this.extra ?? EMPTY_MAP).assoc(key, value));
    values[at] = value;
    return this.rebuilt(values, this.extra);
  }

  without(key: Value): IPersistentMap {
    if (this.indexOf(key) < 0) return this.rebuilt(this.basis.valuesOf(this), this.extra?.without(key) ?? null);
    return conjEntries<IPersistentMap>(EMPTY_MAP.withMeta(this.metadata), this).without(key);
  }

  empty(): never {
    throw unsupported(`Can't create empty: ${this.javaClass.name}`);
  }

  seq(): ISeq | null {
    const entries = this.basis.valuesOf(this).map((value, at) => new MapEntry(this.basis.keys[at], value));
    return arraySeq([...entries, ...toArray(this.extra)]);
  }

  override withMeta(meta: IPersistentMap | null): this {
    return this.rebuilt(this.basis.valuesOf(this), this.extra).carrying(meta) as this;
  }

  override equiv(other: Value): boolean {
    if (!(other instanceof RecordObject) || other.basis !== this.basis) return false;
    const theirs = this.basis.valuesOf(other);
    return this.basis.valuesOf(this).every((value, at) => equiv(value, theirs[at])) && equiv(this.extra, other.extra);
  }

  override hasheq(): number {
    return (this.cachedHash ||= hasheq(symbol(this.javaClass.name)) ^ hashUnordered(this));
  }

  override toString(): string {
    return `${this.javaClass.name}@${(this.hashCode() >>> 0).toString(16)}`;
  }
}

const RECORD_INTERFACES = 'IRecord IHashEq IObj ILookup IKeywordLookup IPersistentMap Map Serializable';

/** The methods that every record has, and so may not define, each with its number of arguments. */
const RECORD_METHODS = `hasheq/0 hashCode/0 equals/1 meta/0 withMeta/1 valAt/1 valAt/2 count/0 empty/0 cons/1 equiv/1
  containsKey/1 entryAt/1 seq/0 iterator/0 assoc/2 without/1 size/0 isEmpty/0 containsValue/1 get/1 put/2 remove/1
  putAll/1 clear/0 keySet/0 values/0 entrySet/0`.split(/\s+/);

function duplicate(what: string, className: string, problem: string, culprit: Value): Throwable {
  const error = exception('ClassFormatError', `Duplicate ${what} in class file ${className.replaceAll('.', '/')}`);
  return error.because({ kind: 'syntax', problem, culprit });
}

const BUILT_IN = keywordMap({ 'record-method': true });

/**
 * The interfaces and methods that `defrecord` adds to its expansion. The methods have no bodies, and only hold their
 * places: a macro that takes one out, as libraries do on the JVM, may then define it.
 */
export function recordParts(): [interfaces: Value[], methods: Value[]] {
  const placeholder = (signature: string): Value => {
    const [name, count] = signature.split('/');
    const parameters = Array.from({ length: Number(count) + 1 }, () => symbol('_'));
    return list(withMeta(symbol(name), BUILT_IN), vectorOf(parameters));
  };
  return [RECORD_INTERFACES.split(' ').map((name) => symbol(classNamed(name).name)), RECORD_METHODS.map(placeholder)];
}

export const isPlaceholder = (method: Value): boolean => get(metaOf(first(method)), keyword('record-method')) === true;

export function checkRecordMethod(record: UserType, method: Value, placeholders: readonly Value[]): void {
  const signatureOf = (one: Value): string => `${munge(textOf(first(one)))}/${toArray(toArray(one)[1]).length}`;
  if (!placeholders.some((placeholder) => signatureOf(placeholder) === signatureOf(method))) return;
  const form = first(method);
  const name = munge(textOf(form));
  throw duplicate(
    `method name "${name}"`,
    record.type.name,
    `every record has the method ${name} already; use deftype to define your own`,
    form,
  );
}

/** `later` holds the interfaces that are listed after it. */
export function checkRecordInterface(
  className: string,
  type: JavaClass,
  form: Value,
  later: readonly JavaClass[],
): void {
  if (type.name === 'clojure.lang.IRecord' || !later.includes(type)) return;
  if (!RECORD_INTERFACES.split(' ').map(classNamed).includes(type)) return;
  throw duplicate(
    `interface name "${type.name.replaceAll('.', '/')}"`,
    className,
    `every record is a ${type.name} already; use deftype to implement it yourself`,
    form,
  );
}

export function defineRecordType(name: string, interfaces: readonly JavaClass[], fields: readonly Sym[]): UserType {
  const record = new UserType(
    name,
    [...new Set([...interfaces, ...RECORD_INTERFACES.split(' ').map(classNamed)])],
    fields,
    RecordObject,
  );
  const keys = fields.map((field) => keyword(field.name));
  const lookups = keys.map((_, at) => `if(key===k${at})return this.$${at};`).join('');
  const replaced = keys.map((_, at) => `key===k${at}?value:this.$${at}`).join(',');
  const isField = keys.map((_, at) => `key===k${at}`).join('||') || 'false';
  const source = `return [function(key,notFound=null){${lookups}return get(this.extra,key,notFound)},
    function(key,value){
      if(!(${isField})||this.extra!==null||this.metadata!==null)return general.assoc.call(this,key,value);
      return create(${replaced})},
    (record)=>[${keys.map((_, at) => `record.$${at}`).join(',')}]]`;
  const { create } = record;
  const parameters = ['get', 'general', 'create', ...keys.map((_, at) => `k${at}`)];
  const [valAt, assoc, valuesOf] = compileFunction(source, parameters)(get, RecordObject.prototype, create, ...keys);
  const basis: Basis = { keys, create, valuesOf };
  Object.assign(record.prototype, { valAt, $atKeyword: valAt, assoc, basis });

  const fromMap = (map: Value): Value => {
    let result = asMap(record.create(...keys.map((key) => get(map, key))));
    forEachEntry(map, (key, value) => keys.some((own) => own === key) || (result = result.assoc(key, value)));
    return result;
  };
  const withExtras = (...values: Value[]): Value => {
    const [meta, extra] = values.splice(-2);
    const result = conjEntries(asMap(record.create(...values)), extra);
    return result instanceof RecordObject ? result.withMeta(asMeta(meta)) : result;
  };
  provide(record.type, () => ({
    constructors: { [`(${[...keys, 0, 0].map(() => 'Object').join(', ')})`]: withExtras },
    fields: { __meta: (own: RecordObject) => own.meta(), __extmap: ({ extra }: RecordObject) => extra },
    staticMethods: { 'create(Object)': fromMap },
  }));
  return record;
}
