import { describe, expect, test } from 'vitest';
import { currentForm, enclosingForm, topLevelForm } from '../../../../interpreter/syntax/editing/form-selection';
import { namespaceAt } from '../../../../interpreter/syntax/outline/namespace-form';
import { parse } from '../../../../interpreter/syntax/tree';

describe.each(['\n', '\r\n'])('with %j line ends', (lineBreak) => {
  const at = (find, marked) => {
    const source = marked.replaceAll('\n', lineBreak);
    return find(parse(source.replace('|', '')), source.indexOf('|'));
  };
  const selected = (find, marked) =>
    at((tree, offset) => {
      const form = find(tree, offset);
      return form && tree.text.slice(form.start, form.end).replaceAll(lineBreak, '\n');
    }, marked);

  test.each([
    ['(foo b|ar)', 'bar'],
    ['(a)|b', 'b'],
    ['(a)|(b)', '(a)'],
    ['a |(b)', '(b)'],
    ['(f "a | b")', '"a  b"'],
    ['(foo bar | (baz))', 'bar'],
    ['(a\n | b)', 'b'],
    ['(a\n|\nb)', 'a'],
    ['|\n\nb', 'b'],
    ['x (|)', '()'],
    ['(^m #t a|a)', '^m #t aa'],
    ['^:pri|vate x', '^:private x'],
    ['#|(f %)', '#(f %)'],
    ['@|a', '@a'],
    ['#_(+ 1 2)|', '(+ 1 2)'],
    ['(+ 1 2) ; th|ree', '(+ 1 2)'],
    ['(comment | x)', 'x'],
    ['(+ 1 (inc 2)|', '(inc 2)'],
    [' | ', undefined],
  ])('the current form of %j', (marked, form) => expect(selected(currentForm, marked)).toBe(form));

  test.each([
    ['(a)\n(b (c |d))', '(b (c d))'],
    ["'(a |b)", "'(a b)"],
    ['#_(a (b|))', '(a (b))'],
    ['(comment\n (a (b|))\n c)', '(a (b))'],
    ['(clojure.core/comment (a |b))', '(a b)'],
    ['(b (comment [c |d]))', '[c d]'],
    ['|(comment x)', '(comment x)'],
    ['(comm|ent x)', '(comment x)'],
    ['(comment | x)', 'x'],
    ['(comment | )', '(comment  )'],
    ['(defn f [comment|] 1)', '(defn f [comment] 1)'],
    ['(a (b |', '(a (b '],
  ])('the top-level form of %j', (marked, form) => expect(selected(topLevelForm, marked)).toBe(form));

  test.each([
    ['(a (b |c))', '(b c)'],
    ['(a (b c)|)', '(a (b c))'],
    ["(a '[b|])", "'[b]"],
    ['a|', 'a'],
  ])('the enclosing form of %j', (marked, form) => expect(selected(enclosingForm, marked)).toBe(form));

  test.each([
    ['(ns ^{:doc "d"} a.b (:require c))\n|', 'a.b', true],
    ['(ns a)\n|x\n(ns b)', 'a', true],
    ["(ns a)\n(in-ns 'b)\n|", 'b', false],
    ["(ns a) (ns b) (in-ns 'a) |", 'a', true],
    ['#_(ns a) ; (ns b)\n|', undefined, false],
  ])('the namespace of %j', (marked, name, hasForm) => {
    const found = at(namespaceAt, marked);
    expect([found?.name, found?.form !== undefined]).toEqual([name, hasForm]);
  });
});
