import { expect, test } from 'vitest';
import { temporaryFolder } from '../../../folders';
import { evaluate, testHost } from '../../evaluate';
import { ask, more } from './ask';

const details = (name: string) => ask({ kind: 'var-details', namespace: 'user', name });

test('a namespace tells its aliases, refers and imports', () => {
  evaluate("(require '[clojure.set :as s] '[clojure.string :refer [trim join]]) (import 'java.util.UUID)");
  const { aliases, refers, imports } = ask({ kind: 'namespace-details', namespace: 'user' });
  expect([aliases, imports]).toEqual([[{ alias: 's', namespace: 'clojure.set' }], ['java.util.UUID']]);
  expect(refers).toContainEqual({ namespace: 'clojure.string', names: ['join', 'trim'] });
  expect(ask({ kind: 'dependencies' })).toContainEqual({ name: 'user', requires: ['clojure.set', 'clojure.string'] });
});

test('a var tells its source, metadata, implementations and methods', () => {
  evaluate(`(defprotocol P (f [x])) (defrecord R [] P (f [_] 1)) (extend-protocol P nil (f [_] 2) String (f [_] 3))
    (defmulti ^{:since 2} m :k) (defmethod m [:a 1] [_]) (defmethod m :default [_])`);
  expect(details('P').implementations).toEqual(['java.lang.String', 'nil', 'user.R']);
  expect(details('f').implementations).toEqual(details('P').implementations);
  expect(details('m')).toMatchObject({
    implementations: [':default', '[:a 1]'],
    source: '(defmulti ^{:since 2} m :k)',
  });
  expect(details('m').meta).toContainEqual({ key: ':since', text: '2' });
});

test('a removed namespace is loaded afresh, under the same alias', () => {
  testHost.classpath = [temporaryFolder({ 'gone.clj': '(ns gone) (def v (Object.))' })];
  evaluate("(require '[gone :as g :refer [v]]) (def old v)");
  ask({ kind: 'remove-namespace', namespace: 'gone' });
  expect(more("(find-ns 'gone)")).toBe('nil');
  expect(more("(require '[gone :as g :refer [v]]) [(= old v) (= v g/v)]")).toBe('[false true]');
  expect(() => ask({ kind: 'remove-namespace', namespace: 'clojure.core' })).toThrow('built-in');
});

test('a trace shows nested calls and exceptions, realises nothing, and can be undone', ({ onTestFinished }) => {
  evaluate('(defn f [n & _] (if (= n 1) 1 (/ (f (- n 1)) (- 3 n))))');
  const { write } = testHost;
  let written = '';
  testHost.write = (_, text) => void (written += text);
  onTestFinished(() => void (testHost.write = write));
  ask({ kind: 'trace', namespace: 'user', isOn: true });
  expect(ask({ kind: 'traced' })).toEqual(['user/f']);
  expect(more('(with-out-str (try (f 3 (map println [1])) (catch Exception _)))')).toBe('""');
  ask({ kind: 'trace', namespace: 'user', name: 'f', isOn: false });
  more('(f 1)');
  expect(written).toBe(`(user/f 3 (...))
| (user/f 2)
| | (user/f 1)
| | => 1
| => 1
threw java.lang.ArithmeticException: Divide by zero
`);
  expect(ask({ kind: 'traced' })).toEqual([]);
});
