/** Large maps. The key nil hashes to zero, which puts it first, as on the JVM. */
import {
  ABSENT,
  APersistentMap,
  ASeq,
  Edit,
  EMPTY_TRIE,
  type Fn,
  hasheq,
  implement,
  type IPersistentMap,
  type ISeq,
  type Keyword,
  MapEntry,
  missingValueError,
  TransientMap,
  TrieCursor,
  type TrieNode,
  trieFind,
  trieAssoc,
  trieWithout,
  trieReduce,
  unreduced,
  type Value,
} from '..';

export class HashMap extends APersistentMap {
  static {
    implement(this, 'clojure.lang.PersistentHashMap', 'APersistentMap IObj IEditableCollection IMapIterable IKVReduce');
  }

  constructor(
    private readonly length: number,
    private readonly root: TrieNode,
    meta: IPersistentMap | null = null,
  ) {
    super();
    this.metadata = meta;
    this.cachedHash = 0;
  }

  count(): number {
    return this.length;
  }

  valAt(key: Value, notFound: Value = null): Value {
    return trieFind(this.root, hasheq(key), key, notFound, 1);
  }

  override $atKeyword(key: Keyword): Value {
    return trieFind(this.root, key.hasheq(), key, null, 1);
  }

  entryAt(key: Value): MapEntry | null {
    const hash = hasheq(key);
    const stored = trieFind(this.root, hash, key, ABSENT, 0);
    return stored === ABSENT ? null : new MapEntry(stored, trieFind(this.root, hash, key, null, 1));
  }

  assoc(key: Value, value: Value): HashMap {
    const edit = new Edit(false);
    return this.changed(trieAssoc(this.root, 0, hasheq(key), key, value, edit), edit);
  }

  without(key: Value): HashMap {
    const edit = new Edit(false);
    return this.changed(trieWithout(this.root, 0, hasheq(key), key, edit), edit);
  }

  private changed(root: TrieNode, edit: Edit): HashMap {
    return root === this.root ? this : new HashMap(this.length + edit.sizeChange, root, this.metadata);
  }

  empty(): HashMap {
    return EMPTY_HASH_MAP.withMeta(this.metadata);
  }

  seq(): ISeq | null {
    const cursor = TrieCursor.first(this.root);
    return cursor && new TrieSeq(cursor);
  }

  asTransient(): TransientHashMap {
    return new TransientHashMap(this.length, this.root);
  }

  override kvreduce(f: Fn, start: Value): Value {
    return unreduced(trieReduce(this.root, f, start));
  }

  override withMeta(meta: IPersistentMap | null): this {
    return meta === this.metadata ? this : (new HashMap(this.length, this.root, meta) as this);
  }
}

class TrieSeq extends ASeq {
  static {
    implement(this, 'clojure.lang.PersistentHashMap$NodeSeq', 'ASeq');
  }

  constructor(private readonly cursor: TrieCursor) {
    super();
  }

  first(): Value {
    return new MapEntry(this.cursor.key, this.cursor.value);
  }

  next(): ISeq | null {
    const cursor = this.cursor.next();
    return cursor && new TrieSeq(cursor);
  }
}

export class TransientHashMap extends TransientMap {
  static {
    implement(this, 'clojure.lang.PersistentHashMap$TransientHashMap', 'ATransientMap');
  }

  private readonly edit = new Edit(true);

  constructor(
    private readonly startLength: number,
    private root: TrieNode,
  ) {
    super();
  }

  count(): number {
    this.checkLive();
    return this.startLength + this.edit.sizeChange;
  }

  valAt(key: Value, notFound: Value = null): Value {
    this.checkLive();
    return trieFind(this.root, hasheq(key), key, notFound, 1);
  }

  assoc(key: Value, value: Value): this {
    this.checkLive();
    this.root = trieAssoc(this.root, 0, hasheq(key), key, value, this.edit);
    return this;
  }

  without(key: Value): this {
    this.checkLive();
    this.root = trieWithout(this.root, 0, hasheq(key), key, this.edit);
    return this;
  }

  persistent(): HashMap {
    const result = new HashMap(this.count(), this.root);
    this.isLive = false;
    return result;
  }
}

export const EMPTY_HASH_MAP = new HashMap(0, EMPTY_TRIE);

/** Makes a hash map from alternating keys and values. Of two equal keys, the later value wins. */
export function hashMapOf(pairs: readonly Value[]): HashMap {
  if (pairs.length % 2 !== 0) throw missingValueError(pairs[pairs.length - 1]);
  const map = EMPTY_HASH_MAP.asTransient();
  for (let at = 0; at < pairs.length; at += 2) map.assoc(pairs[at], pairs[at + 1]);
  return map.persistent();
}
