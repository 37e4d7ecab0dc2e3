/** The trie inside hash maps and sets. It takes five bits of the hash at a time, lowest first, as the JVM's does. */
import { equiv, type Fn, hasheq, Reduced, tick, type Value } from '.';

/** One change to a trie. A transient keeps one for its lifetime, and changes in place the nodes that it made. */
export class Edit {
  sizeChange = 0;
  constructor(readonly inPlace: boolean) {}
}

const LAST_SHIFT = 30;

function bitCount(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** A key and its value, or `undefined` and a child node. */
type Slots = (Value | TrieNode | undefined)[];

/** Below the last bits of the hash, a node is a plain list of the entries whose hashes collide. */
export class TrieNode {
  constructor(
    private bitmap: number,
    public slots: Slots,
    private readonly owner: Edit | null,
  ) {}

  /** The value of the key, or with `part` 0 the key as it is stored. */
  find(hash: number, key: Value, notFound: Value, part: 0 | 1): Value {
    // oxlint-disable-next-line typescript/no-this-alias -- A loop is faster here than recursion.
    let node: TrieNode = this;
    for (let shift = 0; shift <= LAST_SHIFT; shift += 5) {
      const bit = 1 << ((hash >>> shift) & 31);
      if ((node.bitmap & bit) === 0) return notFound;
      const at = 2 * bitCount(node.bitmap & (bit - 1));
      const stored = node.slots[at] as Value | undefined;
      if (stored !== undefined) return equiv(key, stored) ? (node.slots[at + part] as Value) : notFound;
      node = node.slots[at + 1] as TrieNode;
    }
    const at = node.collisionSlot(key);
    return at < node.slots.length ? (node.slots[at + part] as Value) : notFound;
  }

  private collisionSlot(key: Value): number {
    let at = 0;
    while (at < this.slots.length && !equiv(key, this.slots[at] as Value)) at += 2;
    return at;
  }

  private replacing(at: number, key: Value | undefined, value: Value | TrieNode, edit: Edit): TrieNode {
    const node = this.owner === edit ? this : new TrieNode(this.bitmap, this.slots.slice(), edit.inPlace ? edit : null);
    node.slots[at] = key;
    node.slots[at + 1] = value;
    return node;
  }

  private resized(bitmap: number, slots: Slots, edit: Edit): TrieNode {
    if (this.owner !== edit) return new TrieNode(bitmap, slots, edit.inPlace ? edit : null);
    this.bitmap = bitmap;
    this.slots = slots;
    return this;
  }

  private inserting(bit: number, at: number, key: Value, value: Value, edit: Edit): TrieNode {
    edit.sizeChange++;
    const { slots } = this;
    // oxlint-disable-next-line unicorn/no-new-array -- One allocation of the right size.
    const copy: Slots = new Array(slots.length + 2);
    for (let from = 0; from < at; from++) copy[from] = slots[from];
    copy[at] = key;
    copy[at + 1] = value;
    for (let from = at; from < slots.length; from++) copy[from + 2] = slots[from];
    return this.resized(this.bitmap | bit, copy, edit);
  }

  assoc(shift: number, hash: number, key: Value, value: Value, edit: Edit): TrieNode {
    const bit = shift > LAST_SHIFT ? 0 : 1 << ((hash >>> shift) & 31);
    const at = bit === 0 ? this.collisionSlot(key) : 2 * bitCount(this.bitmap & (bit - 1));
    if (bit === 0 ? at === this.slots.length : (this.bitmap & bit) === 0) {
      // The JVM keeps nil apart and gives it first, so it goes before the keys that it collides with.
      return this.inserting(bit, bit === 0 && key === null ? 0 : at, key, value, edit);
    }
    const stored = this.slots[at] as Value | undefined;
    const old = this.slots[at + 1];
    if (stored === undefined) {
      const child = (old as TrieNode).assoc(shift + 5, hash, key, value, edit);
      return child === old ? this : this.replacing(at, undefined, child, edit);
    }
    if (equiv(key, stored)) return old === value ? this : this.replacing(at, stored, value, edit);
    const storedBit = shift === LAST_SHIFT ? 0 : 1 << ((hasheq(stored) >>> (shift + 5)) & 31);
    const child = new TrieNode(storedBit, [stored, old], edit.inPlace ? edit : null);
    return this.replacing(at, undefined, child.assoc(shift + 5, hash, key, value, edit), edit);
  }

  without(shift: number, hash: number, key: Value, edit: Edit): TrieNode {
    const bit = shift > LAST_SHIFT ? 0 : 1 << ((hash >>> shift) & 31);
    const at = bit === 0 ? this.collisionSlot(key) : 2 * bitCount(this.bitmap & (bit - 1));
    if (bit === 0 ? at === this.slots.length : (this.bitmap & bit) === 0) return this;
    const stored = this.slots[at] as Value | undefined;
    if (stored === undefined) {
      const old = this.slots[at + 1] as TrieNode;
      const child = old.without(shift + 5, hash, key, edit);
      if (child.slots.length > 0) return child === old ? this : this.replacing(at, undefined, child, edit);
    } else if (equiv(key, stored)) edit.sizeChange--;
    else return this;
    return this.resized(this.bitmap ^ bit, this.slots.toSpliced(at, 2), edit);
  }

  /** Returns a `Reduced` as it is. */
  kvreduce(f: Fn, start: Value): Value {
    const { slots } = this;
    let result = start;
    for (let at = 0; at < slots.length && !(result instanceof Reduced); at += 2) {
      const key = slots[at] as Value | undefined;
      result =
        key === undefined ? (slots[at + 1] as TrieNode).kvreduce(f, result) : f(result, key, slots[at + 1] as Value);
    }
    tick(slots.length);
    return result;
  }
}

export const EMPTY_TRIE = new TrieNode(0, [], null);

/** A place in a trie, and the way back up. */
export class TrieCursor {
  private constructor(
    private readonly slots: Slots,
    private readonly at: number,
    private readonly parent: TrieCursor | null,
  ) {}

  /** The first entry at or after a slot. */
  static from(slots: Slots, at = 0, parent: TrieCursor | null = null): TrieCursor | null {
    if (at >= slots.length) return parent?.next() ?? null;
    const cursor = new TrieCursor(slots, at, parent);
    return slots[at] === undefined ? TrieCursor.from((slots[at + 1] as TrieNode).slots, 0, cursor) : cursor;
  }

  get key(): Value {
    return this.slots[this.at] as Value;
  }

  get value(): Value {
    return this.slots[this.at + 1] as Value;
  }

  next(): TrieCursor | null {
    return TrieCursor.from(this.slots, this.at + 2, this.parent);
  }
}
