import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { plainType } from '../../../interpreter/syntax/editing/auto-closing';
import { bufferNamespace } from '../../../interpreter/syntax/outline/buffer-namespace';
import { revise } from '../../../interpreter/syntax/editing/cursors';
import { lineTokens, tokensOf } from '../../../interpreter/syntax/dialect';
import { commonLisp } from '../../../interpreter/syntax/dialects/common-lisp';
import { emacsLisp } from '../../../interpreter/syntax/dialects/emacs-lisp';
import { racket } from '../../../interpreter/syntax/dialects/racket';
import { cursorAt } from '../../../interpreter/syntax/editing/edits';
import { killLine, toggleDiscard } from '../../../interpreter/syntax/editing/form-edits';
import { currentForm } from '../../../interpreter/syntax/editing/form-selection';
import { describeProblem, format } from '../../../interpreter/syntax/indentation/format';
import { slurpForward, splice, wrap } from '../../../interpreter/syntax/editing/paredit';
import { balance, bracketsBalance, parse } from '../../../interpreter/syntax/tree';
import { newline, strictBackspace, strictType } from '../../../interpreter/syntax/editing/typing';
import { inferAfter } from '../../../renderer/structural/inference';
import { STRUCTURE_TABLE } from '../../../renderer/structural/structure-table';
import { withCursor } from './arbitrary-source';
import { apply, LINE_BREAKS, unmark } from './marked-text';

const [lisp, el, rkt] = [commonLisp, emacsLisp, racket];
const named = (rows) => rows.map(([dialect, ...rest]) => [dialect.name, rest[0], dialect, ...rest.slice(1)]);

test.each(
  named([
    [lisp, '(list #\\( #\\; #\\" |a (b| a\\) [)', 'complete'],
    [lisp, '(a #| ) #| ) |# ) |#)', 'complete'],
    [lisp, '#| a #| b |#', 'incomplete'],
    [lisp, '#+sbcl', 'incomplete'],
    [el, '(list ?\\( ?) ?; ?\\" ?\\\\ ?\\M-\\C-( zero? {)', 'complete'],
    [el, '[a #| b)', 'mismatched'],
    [rkt, '(cond [#\\] {a}] #;(b) #rx"[(]" \'|(|)', 'complete'],
    [rkt, '(a #<<END\n)"\nEND\n)', 'complete'],
    [rkt, '(a]', 'mismatched'],
  ]),
)('%s reads %j', (_, text, dialect, expected) => expect(balance(text, dialect)).toBe(expected));

test('an open block comment is named as one', () => {
  expect(describeProblem('#| a', parse('#| a', lisp).problems[0])).toBe('This comment is never closed.');
});

test.each(
  named([
    [lisp, '`(a ,@(b)‸ c)', ',@(b)'],
    [lisp, "(mapcar #'ca‸r x)", "#'car"],
    [lisp, '#+sbcl (a)‸', '#+sbcl (a)'],
    [lisp, '(a) #| (b‸) |#', '(a)'],
    [el, '(insert ?\\(‸)', '?\\('],
    [rkt, '#hash((a . 1))‸', '#hash((a . 1))'],
    [rkt, '#;(a)‸', '(a)'],
  ]),
)('%s selects the form in %j', (_, marked, dialect, expected) => {
  const { text, selections } = unmark(marked, '‸');
  const { start, end } = currentForm(parse(text, dialect), selections[0].head);
  expect(text.slice(start, end)).toBe(expected);
});

describe.each(LINE_BREAKS)('with the line break %j', (lineBreak) => {
  test.each(
    named([
      [lisp, '(a‸) #| ) |# #\\) b', slurpForward, '(a‸ #| ) |# #\\)) b'],
      [el, '(a ?(‸) b', slurpForward, '(a ?(‸ b)'],
      [rkt, '(a [b‸ c])', splice, '(a b‸ c)'],
      [lisp, '‸a', wrap('['), '‸a'],
      [rkt, '‸(a)', toggleDiscard, '#;‸(a)'],
      [lisp, '#+(or) (a‸)', toggleDiscard, '(a‸)'],
      [lisp, '(a ‸b #| c\n|# d)', killLine, '(a ‸ d)'],
      [lisp, '(a #| ‸b |# c)', killLine, '(a #| ‸|# c)'],
      [lisp, '(a #|‸|#)', strictBackspace, '(a ‸)'],
      [lisp, '(a ‸)', strictType('[', lineBreak), '(a [‸)'],
      [lisp, '(a #| b |#‸)', plainType('(', lineBreak), '(a #| b |#(‸))'],
      [el, '(a ?‸ )', strictType('(', lineBreak), '(a ?(‸ )'],
      [lisp, '#| a‸ b |#', newline(lineBreak), '#| a\n‸ b |#'],
      [el, '(if a\n    b‸)', newline(lineBreak), '(if a\n    b\n  ‸)'],
    ]),
  )('%s edits %j', (_, before, dialect, command, after) =>
    expect(apply(command, before, lineBreak, dialect)).toBe(after),
  );
});

test.each(
  named([
    [lisp, '(defun f (a\n          b)\n  (if a\n      b\n      (g 1\n         2)))'],
    [lisp, '(flet ((f (x)\n         x))\n  (multiple-value-bind (a b)\n      (f 1)\n    a))'],
    [lisp, "(handler-case (f)\n  (error (e)\n    '(a b\n      c)))"],
    [lisp, '(loop for x in xs\n      collect x)\n(loop\n  (f))'],
    [lisp, '(defmacro twice ((a) &body b))\n(twice (x)\n  y)'],
    [el, '(defun f ()\n  ;; note\n  (if a\n      b\n    c\n    [1\n     2]))'],
    [el, '(condition-case e\n    (f)\n  (error e))\n(cond\n (a b))'],
    [el, '(defmacro m (a b) (declare (indent 1)))\n(m a\n  b)'],
    [rkt, '(define (f x)\n  (cond\n    [(a)\n     b]\n    [else\n     (if a\n         b\n         c)]))'],
    [rkt, '(let loop ([a 1]\n           [b 2])\n  (for/fold ([s 0])\n            ([x xs])\n    s))'],
  ]),
)('%s indents %j', (_, text, dialect) => expect(format(text.replace(/^ +/gm, ''), dialect)).toMatchObject({ text }));

test.each(
  named([
    [el, '(progn (a)\n       (foo b\n\t    c))'],
    [lisp, '(a #|\n      b\n|# #?"c")'],
    [rkt, '#lang scribble/base\n@bold{ a\n      b }'],
  ]),
)('%s formatting leaves %j alone', (_, text, dialect) => expect(format(text, dialect)).toMatchObject({ text }));

test.each(
  named([
    [lisp, '(defpackage :App)\n(in-package #:app)\n‸', 'app', '(defpackage :App)'],
    [lisp, '‸(in-package "APP")', 'cl-user', undefined],
    [lisp, '#+sbcl (in-package :a) #+ccl (in-package :b) #-(or sbcl x) (in-package :c) ‸', 'a', undefined],
    [lisp, '#-ecl (defpackage :a) #+(and unix (not ccl)) (in-package :a) ‸', 'a', '#-ecl (defpackage :a)'],
    [lisp, '(in-package "Mixed") ‸', 'Mixed', undefined],
    [el, ';; -*- lexical-binding: t -*-\n‸', 'b', ';; -*- lexical-binding: t -*-'],
    [rkt, '; note\n#lang racket\n‸', 'a/b.el', '#lang racket'],
    [rkt, '‸', 'user', undefined],
  ]),
)('%s finds where %j runs', (_, marked, dialect, name, form) => {
  const { text, selections } = unmark(marked, '‸');
  const found = bufferNamespace(parse(text, dialect), selections[0].head - 1, 'a/b.el');
  expect([found.name, found.form && text.slice(found.form.start, found.form.end)]).toEqual([name, form]);
});

test('Parinfer sees no brackets in characters and block comments', () => {
  const text = '(a #\\( #| ) "\n|# |)|)\nb';
  const edit = { start: text.length - 1, end: text.length - 1, text: ' ' };
  expect(inferAfter(parse(text, lisp), [edit], text.length)).toMatchObject({
    edits: [{ start: 20, end: 21, text: '' }, { text: ')' }],
  });
});

describe.each([
  [lisp, ['#\\(', '#\\;', '|a (|', '#| ) #| " |#\n|# a', '#+sbcl a', '#(1)', ',@a', '[', '#p"a"']],
  [el, ['?\\(', '?)', '?;', '?\\"', 'a\\ b', '[a]', ',a', '{', "#'a"]],
  [rkt, ['#\\]', '|a (|', '#| ] |# a', '#;a b', '[a]', '#rx"("', '#"a"', '#:k', '#hash()']],
])('any $name', (dialect, atoms) => {
  const seeded = { seed: 1958, numRuns: 150 };
  const gap = fc.constantFrom(' ', ' ', '\n', '\n  ', ' ; (\n');
  const { forms } = fc.letrec((tie) => ({
    form: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('a', 'let', '"(\n"', ...atoms),
      tie('forms').map((all) => `(${String(all)})`),
    ),
    forms: fc.array(fc.tuple(gap, tie('form')), { maxLength: 4 }).map((pairs) => pairs.flat().slice(1).join('')),
  }));
  const pieces = fc.constantFrom(...'()[]"|#\\?;\n a'.split(''), '#|', '|#', '#<<a\n', ...atoms);
  const anyText = fc.array(pieces).map((parts) => parts.join(''));
  const spell = (text, tokens, isWanted) =>
    tokens.filter(({ kind }) => isWanted(kind)).map(({ start, end }) => text.slice(start, end));

  test('text is covered by its tokens, whole or a line at a time', () => {
    fc.assert(
      fc.property(anyText, (text) => {
        expect(spell(text, [...tokensOf(dialect, text)], () => true).join('')).toBe(text);
        let carried = '';
        for (const line of text.split('\n')) {
          const lexed = lineTokens(dialect, line, carried);
          expect(spell(line, lexed.tokens, () => true).join('')).toBe(line);
          carried = lexed.carried;
        }
      }),
      seeded,
    );
  });

  test('program stays balanced under each structural command', () => {
    fc.assert(
      fc.property(withCursor(forms), ({ text, offset }) => {
        const tree = parse(text, dialect);
        for (const { id, command } of STRUCTURE_TABLE) {
          const after = revise(tree, [cursorAt(offset)], command)?.text ?? text;
          expect(bracketsBalance(parse(after, dialect)), `${id} gives ${String(after)}`).toBe(true);
        }
      }),
      seeded,
    );
  });

  test('program keeps its tokens when formatted, and a second run changes nothing', () => {
    const code = (text) => spell(text, [...tokensOf(dialect, text)], (kind) => kind !== 'space');
    fc.assert(
      fc.property(forms, (text) => {
        const once = format(text, dialect).text;
        expect(code(once)).toEqual(code(text));
        expect(format(once, dialect).text).toBe(once);
      }),
      seeded,
    );
  });
});
