/**
 * The trie inside hash maps and sets. It takes five bits of the hash at a time, lowest first, as the JVM's does.
 *
 * A node is one flat array, so that a step down costs few cache misses and a change copies little:
 * `[entry bitmap, child bitmap, owner, key, value, key, value, ..., last child, ..., first child]`.
 * Below the last bits of the hash both bitmaps are zero, and the node lists the entries whose hashes collide.
 */
import { equiv, type Fn, hasheq, isReduced, tick, type Value } from '..';

/**
 * An edit is one change to a trie. A transient keeps one for its lifetime, and changes in place the nodes that it made.
 */
export class Edit {
  sizeChange = 0;
  constructor(readonly inPlace: boolean) {}
}

type Slot = Value | Edit | TrieNode;
export interface TrieNode extends Array<Slot> {
  0: number;
  1: number;
}

const OWNER = 2;
const FIRST = 3;
const LAST_SHIFT = 30;

export const EMPTY_TRIE = [0, 0, null] as TrieNode;

function bitCount(bits: number): number {
  const pairs = (bits - ((bits >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

const bitFor = (hash: number, shift: number): number => (shift > LAST_SHIFT ? 0 : 1 << ((hash >>> shift) & 31));
const entrySlot = (node: TrieNode, bit: number): number => FIRST + 2 * bitCount(node[0] & (bit - 1));
const childSlot = (node: TrieNode, bit: number): number => node.length - 1 - bitCount(node[1] & (bit - 1));

function collisionSlot(node: TrieNode, key: Value): number {
  let at = FIRST;
  while (at < node.length && !equiv(key, node[at] as Value)) at += 2;
  return at;
}

/** Finds the value of the key, or with `part` 0 the key as it is stored. */
export function trieFind(root: TrieNode, hash: number, key: Value, notFound: Value, part: 0 | 1): Value {
  let node = root;
  for (let shift = 0; shift <= LAST_SHIFT; shift += 5) {
    const bit = 1 << ((hash >>> shift) & 31);
    if ((node[0] & bit) !== 0) {
      const at = entrySlot(node, bit);
      return equiv(key, node[at] as Value) ? (node[at + part] as Value) : notFound;
    }
    if ((node[1] & bit) === 0) return notFound;
    node = node[childSlot(node, bit)] as TrieNode;
  }
  const at = collisionSlot(node, key);
  return at < node.length ? (node[at + part] as Value) : notFound;
}

function replacing(node: TrieNode, at: number, slot: Slot, edit: Edit): TrieNode {
  const copy = node[OWNER] === edit ? node : (node.slice() as TrieNode);
  copy[OWNER] = edit.inPlace ? edit : null;
  copy[at] = slot;
  return copy;
}

/** Copies the node with `change` slots opened at `at`, or closed there if `change` is negative. */
function resized(node: TrieNode, at: number, change: number, edit: Edit): TrieNode {
  // oxlint-disable-next-line unicorn/no-new-array -- One allocation of the right size.
  const copy = new Array<Slot>(node.length + change) as TrieNode;
  for (let from = 0; from < at; from++) copy[from] = node[from];
  for (let from = change < 0 ? at - change : at; from < node.length; from++) copy[from + change] = node[from];
  copy[OWNER] = edit.inPlace ? edit : null;
  return copy;
}

function withEntry(node: TrieNode, bit: number, at: number, key: Value, value: Value, edit: Edit): TrieNode {
  const copy = resized(node, at, 2, edit);
  copy[0] |= bit;
  copy[at] = key;
  copy[at + 1] = value;
  edit.sizeChange++;
  return copy;
}

/** Replaces the entry at `at` with a child node. */
function withChild(node: TrieNode, bit: number, at: number, child: TrieNode, edit: Edit): TrieNode {
  const copy = resized(node, at, -1, edit);
  const target = childSlot(node, bit) - 1;
  for (let slot = at; slot < target; slot++) copy[slot] = copy[slot + 1];
  copy[target] = child;
  copy[0] ^= bit;
  copy[1] |= bit;
  return copy;
}

export function trieAssoc(node: TrieNode, shift: number, hash: number, key: Value, value: Value, edit: Edit): TrieNode {
  const bit = bitFor(hash, shift);
  if ((node[1] & bit) !== 0) {
    const at = childSlot(node, bit);
    const child = trieAssoc(node[at] as TrieNode, shift + 5, hash, key, value, edit);
    return child === node[at] ? node : replacing(node, at, child, edit);
  }
  const at = bit === 0 ? collisionSlot(node, key) : entrySlot(node, bit);
  if (bit === 0 ? at === node.length : (node[0] & bit) === 0) {
    // The JVM keeps nil apart and gives it first, so it goes before the keys that it collides with.
    return withEntry(node, bit, bit === 0 && key === null ? FIRST : at, key, value, edit);
  }
  const stored = node[at] as Value;
  if (equiv(key, stored)) return node[at + 1] === value ? node : replacing(node, at + 1, value, edit);
  const child = [bitFor(hasheq(stored), shift + 5), 0, null, stored, node[at + 1]] as TrieNode;
  return withChild(node, bit, at, trieAssoc(child, shift + 5, hash, key, value, edit), edit);
}

export function trieWithout(node: TrieNode, shift: number, hash: number, key: Value, edit: Edit): TrieNode {
  const bit = bitFor(hash, shift);
  if ((node[1] & bit) !== 0) {
    const at = childSlot(node, bit);
    const child = trieWithout(node[at] as TrieNode, shift + 5, hash, key, edit);
    if (child.length > FIRST) return child === node[at] ? node : replacing(node, at, child, edit);
    const copy = resized(node, at, -1, edit);
    copy[1] ^= bit;
    return copy;
  }
  const at = bit === 0 ? collisionSlot(node, key) : entrySlot(node, bit);
  if (bit === 0 ? at === node.length : (node[0] & bit) === 0 || !equiv(key, node[at] as Value)) return node;
  const copy = resized(node, at, -2, edit);
  copy[0] ^= bit;
  edit.sizeChange--;
  return copy;
}

/** Tells whether the lowest of the bits stands for a child. A node of collisions has no bits, and so no child. */
const isChildNext = (node: TrieNode, bits: number): boolean => (node[1] & bits & -bits) !== 0;

/** Visits the entries in the order of their hashes' bits. A `Reduced` is returned still wrapped. */
export function trieReduce(node: TrieNode, f: Fn, start: Value): Value {
  let result = start;
  let bits = node[0] | node[1];
  for (let entry = FIRST, child = node.length - 1; entry <= child && !isReduced(result); bits &= bits - 1) {
    if (isChildNext(node, bits)) result = trieReduce(node[child--] as TrieNode, f, result);
    else result = f(result, node[entry++] as Value, node[entry++] as Value);
  }
  tick(node.length);
  return result;
}

/** A cursor points at one entry of a trie, and can find the next. */
export class TrieCursor {
  private constructor(
    private readonly node: TrieNode,
    /**
     * These three fields tell what is left of the node: its bits, its first entry's slot, and its first child's slot.
     */
    private readonly bits: number,
    private readonly entry: number,
    private readonly child: number,
    private readonly parent: TrieCursor | null,
  ) {}

  static first(node: TrieNode, parent: TrieCursor | null = null): TrieCursor | null {
    return new TrieCursor(node, node[0] | node[1], FIRST, node.length - 1, parent).settled();
  }

  private settled(): TrieCursor | null {
    const { node, bits, entry, child, parent } = this;
    if (entry > child) return parent?.settled() ?? null;
    if (!isChildNext(node, bits)) return this;
    return TrieCursor.first(node[child] as TrieNode, new TrieCursor(node, bits & (bits - 1), entry, child - 1, parent));
  }

  get key(): Value {
    return this.node[this.entry] as Value;
  }

  get value(): Value {
    return this.node[this.entry + 1] as Value;
  }

  next(): TrieCursor | null {
    return new TrieCursor(this.node, this.bits & (this.bits - 1), this.entry + 2, this.child, this.parent).settled();
  }
}
