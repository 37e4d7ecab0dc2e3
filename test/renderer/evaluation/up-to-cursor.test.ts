import { expect, test } from 'vitest';
import { parse } from '../../../interpreter/syntax/tree';
import { upToCursor } from '../../../renderer/evaluation/up-to-cursor';

test.each([
  ['after a step', '(-> 1 inc| str)', '(-> 1 inc)'],
  ['takes the whole step that the cursor is in', '(->> xs (map #(* 2| %)) vec)', '(->> xs (map #(* 2 %)))'],
  ['on the macro, the first value', '(->|> xs vec)', '(->> xs)'],
  ['after a comment', '(-> 1 ; one|\n inc)', '(-> 1)'],
  ['a test keeps its step', '(cond-> 1 odd|? inc true str)', '(cond-> 1 odd? inc)'],
  ['as-> keeps its name', '(as-> 1| n (inc n))', '(as-> 1 n)'],
  ['a pipeline that is a step', '(-> xs rest (->> (map inc)| vec) count)', '(-> xs rest (->> (map inc)))'],
  ['a pipeline that is the first value', '(-> (-> 1 inc| inc) str)', '(-> 1 inc)'],
  ['leaves a call around it', '(defn f [] (str (-> 1 inc| inc)))', '(-> 1 inc)'],
  ['keeps the locals', '(let [a 1] (-> a inc| str) :end)', '(let [a 1] (-> a inc))'],
  ['in a binding', '(let [a 1 b (-> a inc| str) c 3] c)', '(let [a 1 b (-> a inc)] b)'],
  ['a binding with no pipeline', '(let [a 1 b (+ a| 2) c 3] c)', '(let [a 1 b (+ a 2)] b)'],
  ['a pipeline that is destructured', '(let [[a] (-> [1] vec| rest)] a)', '(-> [1] vec)'],
  ['any other list', '(str (+ 1 2| 3))', '(+ 1 2)'],
  ['outside any list', '(a) |', undefined],
])('%s', (_, marked, expected) => {
  const text = marked.replace('|', '');
  const cut = upToCursor(parse(text), marked.indexOf('|'));
  expect(cut && text.slice(cut.start, cut.end) + cut.closers).toBe(expected);
});
