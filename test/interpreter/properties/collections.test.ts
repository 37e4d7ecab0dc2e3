/** Each collection against a plain JavaScript model. Earlier versions are checked too, as they must never change. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import '../../../interpreter/core';
import {
  compare,
  coreVar,
  count,
  EMPTY_QUEUE,
  EMPTY_SET,
  first,
  get,
  insertInTree,
  removeFromTree,
  second,
  seq,
  toArray,
  type Tree,
  type Value,
  vectorOf,
} from '../../../interpreter/values';
import { SEEDED } from './arbitraries';

const RUNS = { ...SEEDED, numRuns: 40 };
const call = (name: string, ...args: Value[]) => coreVar(name).fn(...args);
const range = (length: number) => Array.from({ length }, (_, at) => at);

/** Batches of steps, each of which is done either on the collection or on a transient of it. */
const batchesOf = <Step>(step: fc.Arbitrary<Step>) =>
  fc.array(fc.tuple(fc.boolean(), fc.array(step, { maxLength: 80, size: 'max' })), { maxLength: 6 });

function edit(coll: Value, isTransient: boolean, calls: [string, ...Value[]][]): Value {
  const start = isTransient ? call('transient', coll) : coll;
  const result = calls.reduce(
    (target, [name, ...args]) => call(isTransient ? `${name}!` : name, target, ...args),
    start,
  );
  return isTransient ? call('persistent!', result) : result;
}

test('a vector acts as an array does, across the sizes at which its trie grows and shrinks', () => {
  const step = fc.tuple(fc.constantFrom('conj', 'pop', 'assoc'), fc.nat());
  fc.assert(
    fc.property(fc.constantFrom(0, 31, 64, 1054, 1057), batchesOf(step), (size, batches) => {
      const model = range(size);
      const versions: [Value, number[]][] = [[vectorOf(range(size)), range(size)]];
      for (const [isTransient, steps] of batches) {
        const calls = steps.map(([name, item]): [string, ...Value[]] => {
          if (name === 'conj' || model.length === 0) return (model.push(item), ['conj', item]);
          if (name === 'pop') return (model.pop(), ['pop']);
          model[item % model.length] = item;
          return ['assoc', item % model.length, item];
        });
        versions.push([edit(versions[versions.length - 1][0], isTransient, calls), [...model]]);
      }
      for (const [version, items] of versions) {
        expect(toArray(version).join()).toBe(items.join());
        expect(toArray(call('rseq', version)).reverse().join()).toBe(items.join());
      }
    }),
    RUNS,
  );
});

/** "Aa" and "BB" have the same hash, as have nil and 0. */
const key = fc.oneof(fc.nat(60), fc.constantFrom(null, 'AaAa', 'AaBB', 'BBAa', 'BBBB'));
const change = fc.tuple(fc.boolean(), key, fc.nat());

test.each(['array-map', 'hash-map'])('a map from %s acts as a Map does', (maker) => {
  fc.assert(
    fc.property(batchesOf(change), (batches) => {
      const model = new Map<Value, Value>([[1, 1]]);
      const versions: [Value, Map<Value, Value>][] = [[call(maker, 1, 1), new Map(model)]];
      for (const [isTransient, steps] of batches) {
        const calls = steps.map(([adds, chosen, value]): [string, ...Value[]] =>
          adds ? (model.set(chosen, value), ['assoc', chosen, value]) : (model.delete(chosen), ['dissoc', chosen]),
        );
        versions.push([edit(versions[versions.length - 1][0], isTransient, calls), new Map(model)]);
      }
      for (const [version, entries] of versions) {
        expect(count(version)).toBe(entries.size);
        expect(new Map(toArray(seq(version)).map((entry) => [first(entry), second(entry)]))).toEqual(entries);
        expect([...entries.keys()].map((chosen) => get(version, chosen))).toEqual([...entries.values()]);
      }
    }),
    RUNS,
  );
});

test('a hash set acts as a Set does', () => {
  fc.assert(
    fc.property(batchesOf(change), (batches) => {
      const model = new Set<Value>();
      let set: Value = EMPTY_SET;
      for (const [isTransient, steps] of batches) {
        const calls = steps.map(([adds, item]): [string, Value] =>
          adds ? (model.add(item), ['conj', item]) : (model.delete(item), ['disj', item]),
        );
        set = edit(set, isTransient, calls);
        expect(new Set(toArray(set))).toEqual(model);
        expect(count(set)).toBe(model.size);
      }
    }),
    RUNS,
  );
});

const changes = fc.array(fc.tuple(fc.boolean(), fc.nat(100)), { maxLength: 300, size: 'max' });

test('a sorted set keeps its order, and its ranges are filters of it', () => {
  fc.assert(
    fc.property(changes, fc.nat(100), (steps, limit) => {
      const model = new Set<number>();
      const calls = steps.map(([adds, item]): [string, Value] =>
        adds ? (model.add(item), ['conj', item]) : (model.delete(item), ['disj', item]),
      );
      const set = edit(call('sorted-set'), false, calls);
      const items = [...model].sort((a, b) => a - b);
      expect([toArray(set), count(set)]).toEqual([items, items.length]);
      expect(toArray(call('subseq', set, coreVar('>').root, limit))).toEqual(items.filter((item) => item > limit));
      expect(toArray(call('rsubseq', set, coreVar('<=').root, limit))).toEqual(
        items.filter((item) => item <= limit).reverse(),
      );
    }),
    RUNS,
  );
});

/** The number of black nodes on every path down, or NaN if the paths differ or a red node has a red child. */
function blackHeight(tree: Tree): number {
  if (tree === null) return 0;
  const height = blackHeight(tree.left);
  if (height !== blackHeight(tree.right) || (tree.isRed && (tree.left?.isRed || tree.right?.isRed))) return NaN;
  return tree.isRed ? height : height + 1;
}

test('a red-black tree stays balanced', () => {
  fc.assert(
    fc.property(changes, (steps) => {
      let tree: Tree = null;
      for (const [adds, item] of steps) {
        tree = adds ? insertInTree(tree, item, item, compare, () => {}) : removeFromTree(tree, item, compare);
        expect(blackHeight(tree)).not.toBeNaN();
      }
    }),
    RUNS,
  );
});

test('a queue gives its items back in the order that they came', () => {
  fc.assert(
    fc.property(changes, (steps) => {
      const model: number[] = [];
      const calls = steps.map(([adds, item]): [string, ...Value[]] =>
        adds ? (model.push(item), ['conj', item]) : (model.shift(), ['pop']),
      );
      const queue = edit(EMPTY_QUEUE, false, calls);
      expect([toArray(queue), count(queue), call('peek', queue)]).toEqual([model, model.length, model[0] ?? null]);
    }),
    RUNS,
  );
});
