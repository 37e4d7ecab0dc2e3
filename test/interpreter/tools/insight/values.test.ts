import { expect, test } from 'vitest';
import type { Place } from '../../../../interpreter/protocol/insight';
import { ask, more, placeOfX } from './ask';

const of = (code: string) => placeOfX(`(def x ${code})`);
const page = (place: Place, start = 0, count = 3) => ask({ kind: 'page', place, start, count });
const shown = (...args: Parameters<typeof page>) => {
  const { children, rest } = page(...args);
  return [...children.map(({ label, value }) => `${label} ${value.text}`), rest].join(' | ');
};
function into(place: Place, ...labels: string[]): Place {
  return labels.reduce((outer, label) => {
    const { children, meta } = page(outer, 0, 100);
    const step = [...children, meta].find((child) => child?.label === label)?.step ?? '';
    return { ...outer, path: [...outer.path, step] };
  }, place);
}

test.each([
  ['{:a 1 "b" [2]}', ':a 1 | "b" [2] | none'],
  ['[1 2 3 4]', '0 1 | 1 2 | 2 3 | more'],
  ['#{:a}', '0 :a | none'],
  ['(map inc [1 2])', 'unrealised'],
  ['(cons 1 (lazy-seq nil))', '0 1 | unrealised'],
  ['(repeat :a)', '0 :a | 1 :a | 2 :a | more'],
  ['(eduction (map inc) [1])', 'unrealised'],
  ['(atom {:n 1})', '@ {:n 1} | none'],
  ['(delay 1)', 'none'],
  ['(promise)', 'none'],
  ['(long-array [7 8])', '0 7 | 1 8 | none'],
  ['(java.util.HashMap. {:a 1})', ':a 1 | none'],
  ['(do (deftype T [a b]) (T. 1 "2"))', 'a 1 | b "2" | none'],
  ['(do (defrecord R [a]) (assoc (R. 1) :b 2))', ':a 1 | :b 2 | none'],
  ['(ex-info "no" {:a 1} (Exception. "why"))', 'message "no" | data {:a 1} | cause Exception: why | more'],
])('the parts of %s', (code, parts) => expect(shown(of(code))).toBe(parts));

test('a look runs none of the program’s code', () => {
  const place = placeOfX(`(def runs (atom 0)) (defn run [& _] (swap! runs inc) nil)
    (deftype Sly [] clojure.lang.Seqable (seq [_] (run)) clojure.lang.Counted (count [_] (run) 0)
      clojure.lang.IMeta (meta [_] (run)) Object (toString [_] (run) ""))
    (defmethod print-method Sly [_ _] (run))
    (def x [(map run [1]) (delay (run)) (Sly.) (reify clojure.lang.IDeref (deref [_] (run))) (iterate run 0)
      [(sorted-map-by #(do (run) (compare %1 %2)) :a 1 :b 2)] (eduction (map run) [1])])
    (reset! runs 0)`);
  for (const { label } of page(place, 0, 10).children) {
    page(into(place, label));
    ask({ kind: 'edn', place: into(place, label) });
  }
  ask({ kind: 'table', place: into(place, '5'), start: 0, count: 9, sort: { column: ':b', isDescending: true } });
  expect(more('(do (remove-method print-method Sly) @runs)')).toBe('0');
});

test.each(['(range)', '(map identity (range))', '(cycle [0 1 2 3 4])', '(eduction (range))'])(
  '%s is realised only as far as asked',
  (code) => {
    const place = of(code);
    ask({ kind: 'realise', place, count: 4 });
    expect(shown(place, 2, 9)).toMatch(/^2 2 \| 3 3 \| .*(unrealised|more)$/);
    expect(page(place, 1000).rest).toBe('unrealised');
  },
);

test('what was realised before an exception stays', () => {
  const place = of('(map #(/ 6 %) (list 2 0))');
  expect(() => ask({ kind: 'realise', place, count: 5 })).toThrow(/zero/);
  expect(shown(place)).toBe('0 3 | unrealised');
});

test('the far end of a large collection is one page away', () => {
  expect(shown(of('(vec (range 1000000))'), 999_999)).toBe('999999 999999 | none');
  expect(shown(of('(range 1000000000000)'), 999_999_999_999)).toBe('999999999999 999999999999 | none');
  const map = page(of('(zipmap (range 50000) (range))'), 49_998);
  expect([map.value.count, map.children.length, map.rest]).toEqual([50_000, 2, 'none']);
});

test('a place in an atom follows its key while other entries come and go', () => {
  const place = into(of('(atom (sorted-map :b [1]))'), '@', ':b');
  more('(swap! x assoc :a 0 :b [2])');
  expect(shown(place)).toBe('0 2 | none');
  more('(swap! x dissoc :b)');
  expect(() => page(place)).toThrow('no longer there');
});

test.each([
  ['{:a [{"k" 5}]}', [':a', '0', '"k"'], '[:a 0 "k"]', '(get-in x PATH)'],
  ["{'s {'(1) 5}}", ['s', '(1)'], "['s '(1)]", '(get-in x PATH)'],
  ['(atom {:a (list 4 [5])})', ['@', ':a', '1', '0'], '(-> x deref :a (nth 1) (get 0))', 'PATH'],
  ['^{:m 5} []', ['^meta', ':m'], '(-> x meta :m)', 'PATH'],
])('the path into %s is code that gets there', (code, labels, path, use) => {
  expect(ask({ kind: 'path', place: into(of(code), ...labels), root: 'x' })).toBe(path);
  expect(more(use.replace('PATH', path))).toBe('5');
});

test('EDN is whole where it can be, and says where it is not', () => {
  const edn = (code: string) => ask({ kind: 'edn', place: of(code) });
  expect(edn('(atom {:a/b "\\n"})')).toEqual({ text: '{:a/b "\\n"}', isComplete: true });
  expect(edn('(vec (range 5000))').text).toMatch(/ 4999]$/);
  expect(edn('(range)')).toEqual({ text: '(0 ...)', isComplete: false });
  expect(edn('(let [a (atom nil)] (reset! a [a]) a)').isComplete).toBe(false);
});

test('a part becomes a var, and a released handle is gone', () => {
  const place = of('{:a (Object.)}');
  ask({ kind: 'define', place: into(place, ':a'), namespace: 'user', name: 'y' });
  expect(more('(identical? y (:a x))')).toBe('true');
  for (const name of ['', 'a b', ':k', 'a/b', '1', 'nil'])
    expect(() => ask({ kind: 'define', place, namespace: 'user', name })).toThrow('not a name');
  ask({ kind: 'release', handles: [place.handle] });
  expect(() => page(place)).toThrow('no longer held');
});

test('a table sorts across its pages, with gaps last', () => {
  const place = of('[{:n 10} {:n 1/2 :s "b"} {:s "a"} {:n 9.5}]');
  const table = (isDescending: boolean, start: number) =>
    ask({ kind: 'table', place, start, count: 2, sort: { column: ':n', isDescending } });
  const cells = (...args: Parameters<typeof table>) =>
    table(...args).rows.map((row) => [row.label, ...row.cells.map((cell) => cell?.text ?? '')].join());
  expect(table(false, 0)).toMatchObject({ columns: [':n', ':s'], total: 4, isComplete: true });
  expect([...cells(false, 0), ...cells(false, 2)]).toEqual(['1,1/2,"b"', '3,9.5,', '0,10,', '2,,"a"']);
  expect([...cells(true, 0), ...cells(true, 2)]).toEqual(['0,10,', '3,9.5,', '1,1/2,"b"', '2,,"a"']);
});
