/** The JVM's hash codes and Clojure's, bit for bit, so that sets and maps print in the same order. */
import { Char, forEach, highWord, isHashEq, Keyword, type Long, lowWord, PersistentVector, type Value } from '.';

let identitySeed = 0x2f0e140b;

const nextIdentityHash = (): number => hashInt(++identitySeed) >>> 1;

/** The object keeps its own hash, since a weak table would slow every garbage collection. Zero stands for none yet. */
export function identityHash(object: object & { $hash?: number }): number {
  return (object.$hash ||= nextIdentityHash());
}

/** One round of 32-bit MurmurHash3. */
function absorb(state: number, word: number): number {
  const mixed = state ^ scramble(word);
  return (Math.imul((mixed << 13) | (mixed >>> 19), 5) + 0xe6546b64) | 0;
}

function scramble(word: number): number {
  const product = Math.imul(word, 0xcc9e2d51);
  return Math.imul((product << 15) | (product >>> 17), 0x1b873593);
}

function finish(state: number, length: number): number {
  let hash = state ^ length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

export function hashInt(value: number): number {
  return value === 0 ? 0 : finish(absorb(0, value), 4);
}

export function hashLong(value: Long): number {
  return value === 0 ? 0 : finish(absorb(absorb(0, lowWord(value)), highWord(value)), 8);
}

export function hashCharacters(text: string): number {
  let state = 0;
  for (let at = 1; at < text.length; at += 2)
    state = absorb(state, text.charCodeAt(at - 1) | (text.charCodeAt(at) << 16));
  if (text.length % 2 === 1) state ^= scramble(text.charCodeAt(text.length - 1));
  return finish(state, 2 * text.length);
}

export function stringHashCode(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return hash;
}

export function longHashCode(value: Long): number {
  return lowWord(value) ^ highWord(value);
}

export function combineHashes(seed: number, hash: number): number {
  return seed ^ (hash + 0x9e3779b9 + (seed << 6) + (seed >> 2));
}

export function mixCollectionHash(hash: number, count: number): number {
  return finish(absorb(0, hash), count);
}

export function hashOrdered(items: Value): number {
  let hash = 1;
  let count = 0;
  forEach(items, (item) => {
    hash = (Math.imul(hash, 31) + hasheq(item)) | 0;
    count++;
  });
  return mixCollectionHash(hash, count);
}

/** The hash of a vector of these two. */
export function hashPair(first: Value, second: Value): number {
  return mixCollectionHash((Math.imul(31 + hasheq(first), 31) + hasheq(second)) | 0, 2);
}

export function hashUnordered(items: Value): number {
  let hash = 0;
  let count = 0;
  forEach(items, (item) => {
    hash = (hash + hasheq(item)) | 0;
    count++;
  });
  return mixCollectionHash(hash, count);
}

/** `hashCode` as `java.util.List` defines it. */
export function listHashCode(items: Value): number {
  let hash = 1;
  forEach(items, (item) => (hash = (Math.imul(hash, 31) + hashCode(item)) | 0));
  return hash;
}

/** Clojure's `hash`. */
export function hasheq(value: Value): number {
  return typeof value === 'number' ? hashLong(value) : hashOthers(value);
}

function hashOthers(value: Exclude<Value, number>): number {
  if (typeof value === 'string') return hashInt(stringHashCode(value));
  if (typeof value === 'bigint') return hashLong(value);
  if (value === null) return 0;
  // For the commonest keys, one look at the constructor saves looking up both a trait and a method.
  const type = value.constructor;
  if (type === Keyword) return (value as Keyword).hasheq();
  if (type === PersistentVector) return (value as PersistentVector).hasheq();
  if (type === Char) return (value as Char).code;
  return isHashEq(value) ? value.hasheq() : hashCode(value);
}

/** Java's `hashCode`. */
export function hashCode(value: Value): number {
  if (typeof value === 'object') return value === null ? 0 : value.hashCode();
  if (typeof value === 'string') return stringHashCode(value);
  if (typeof value === 'boolean') return value ? 1231 : 1237;
  return typeof value === 'function' ? identityHash(value) : longHashCode(value);
}
