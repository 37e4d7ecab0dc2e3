/** From a project's configuration files to formatted text. The Clojure results are those of cljfmt 0.16.4. */
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DIALECTS } from '../../../interpreter/syntax/dialects';
import { applyEdits } from '../../../interpreter/syntax/editing/edits';
import { format } from '../../../interpreter/syntax/indentation/format';
import { DEFAULT_STYLE, SWITCH_NAMES } from '../../../interpreter/syntax/indentation/format-style';
import { conventionEdits } from '../../../interpreter/syntax/indentation/text-conventions';
import { tokens } from '../../../interpreter/syntax/lexer';
import { Styles } from '../../../main/formatting/styles';
import { temporaryFolder } from '../../folders';
import { balancedText, seeded } from '../../interpreter/syntax/arbitrary-source';

const styleIn = (files, name = 'src/a.clj') => new Styles().of(join(temporaryFolder(files), name));

function formatted(files, text: string) {
  const { style, problems } = styleIn(files);
  expect(problems).toEqual([]);
  return format(text, DIALECTS.clojure, style).text;
}

test.each([
  ['{:extra-indents {when [[:block 0]]}}', '(when a\n      b)\n(let [a]\n  b)'],
  ['{:indents {#re ".*" [[:inner 0]]}}', '(let\n  [a]\n  c)\n(:a b\n    c)'],
  ['{:indents {foo [[:inner 0]]}}', '(foo a\n  b)\n(let [a]\n     b)'],
  ['{:indents {foo [[:inner 0]]} :legacy/merge-indents? true}', '(foo a\n  b)\n(let [a]\n  b)'],
  ['{:extra-indents {with-x [[:default]] z [[:block 2] [:inner 0]]}}', '(with-x a\n        b)\n(z a\n   b\n  c)'],
  ['{:extra-indents {q [[:inner 1 1]]}}', '(q (a b\n      c)\n   (a b\n     c))'],
  ['{:extra-indents {#re "^wh" [[:inner 0]] #re "oo" [[:inner 0]]}}', '(when\n a\n  b)\n(food a\n  b)'],
  [
    '{:extra-indents {x.y/let [[:block 0]] x.y/baz [[:inner 0]] my/own [[:inner 0]]}}',
    '(ns my (:require [x.y :as y :refer [baz]]))\n(y/let a\n       b)\n(baz a\n  b)\n(own a\n  b)\n(let a\n  b)',
  ],
  [
    '{:extra-indents {x.y/baz [[:inner 0]]}}',
    '(ns my (:require #?(:clj [x [y :as y]])))\n(y/baz a\n  b)\n(baz a\n     b)',
  ],
  ['{:extra-indents {[x.y #re "^f"] [[:inner 0]]} :alias-map {"y" x.y}}', '(y/f a\n  b)\n(z/f a\n     b)'],
  ['{:function-arguments-indentation :cursive}', '(a\n  b)\n((a)\n b)'],
  ['{:function-arguments-indentation :zprint}', '((a)\n  b)\n(@a\n b)'],
  ['{:indent-line-comments? true}', '(a\n ;; c\n; d\n;;; e\n b)'],
])('%s indents', (config, text) => {
  expect(formatted({ '.cljfmt.edn': config }, text.replace(/\n +/g, '\n'))).toBe(text);
});

test.each([
  [':indentation? false', '(a\n     b )', '(a\n     b)'],
  [':remove-surrounding-whitespace? false', '(\na\n)', '(\n a\n )'],
  [':insert-missing-whitespace? false :remove-trailing-whitespace? false', '(a(b))  \n', '(a(b))  \n'],
  [':remove-consecutive-blank-lines? false', 'a\n\n\n\nb', 'a\n\n\n\nb'],
  [':remove-multiple-non-indenting-spaces? true', '(a   b  ; c\nd,   e)', '(a b  ; c\n   d, e)'],
  [':normalize-newlines-at-file-end? true', 'a ;c', 'a ;c\n'],
  [':normalize-newlines-at-file-end? true', 'a\r\n\r\n\r\n', 'a\r\n'],
  [':split-keypairs-over-multiple-lines? true', '{:a 1, :b {:c 1 :d 2}}', '{:a 1,\n :b {:c 1\n     :d 2}}'],
  [':remove-blank-lines-in-forms? true', '(let [a 1\n\nb 2]\n\nc)\n\nd', '(let [a 1\n\n      b 2]\n  c)\n\nd'],
  [
    ':sort-ns-references? true',
    '(ns a (:require [c] b [a.b] [a-b]) (:use z y))',
    '(ns a (:require [a-b] [a.b] b [c]) (:use y z))',
  ],
  [
    ':sort-ns-references? true',
    '(ns a (:use\n;; c\n[c] ; t\n^:m [a]))',
    '(ns a (:use\n       ^:m [a]\n;; c\n       [c] ; t\n       ))',
  ],
  [':align-map-columns? true', '{:a 1, :ccc 3\n:bbb 22, :d 4}', '{:a   1,  :ccc 3\n :bbb 22, :d   4}'],
  [':align-map-columns? true', '{:a {:x 1\n:yy 2}\n:bbb (f\ng)}', '{:a   {:x  1\n       :yy 2}\n :bbb (f\n       g)}'],
  [':align-map-columns? true :max-column-alignment-gap 3', '{:a 1\n:bbb 2\n:cccc 3}', '{:a 1\n :bbb  2\n :cccc 3}'],
  [':align-form-columns? true', '(let [a 1\nbbb 2]\n[c 1\nddd 2])', '(let [a   1\n      bbb 2]\n  [c 1\n   ddd 2])'],
])('{%s} formats %j', (options, before, after) => {
  expect(formatted({ '.cljfmt.edn': `{${options}}` }, before)).toBe(after);
});

test('under any switches, formatting keeps every token', () => {
  const spellings = (text: string): string[] =>
    [...tokens(text)].flatMap(({ kind, start, end }) => (kind === 'space' ? [] : [text.slice(start, end)])).sort();
  const switches = fc.record(Object.fromEntries(SWITCH_NAMES.map((name) => [name, fc.boolean()])));
  fc.assert(
    fc.property(balancedText, switches, (forms, chosen) => {
      const text = `(ns a (:require ${forms}\n))\n${forms}`;
      const result = format(text, DIALECTS.clojure, { ...DEFAULT_STYLE, switches: chosen });
      expect(spellings(result.text)).toEqual(spellings(text));
      expect(result.rounds.reduce(applyEdits, text)).toBe(result.text);
    }),
    seeded,
  );
});

const RULE = '{foo [[:inner 0]]}';
test.each([
  [{ 'cljfmt.edn': `\ufeff{:extra-indents ${RULE}}\r\n` }],
  [{ '.cljfmt.clj': '{:extra-indents {#"^fo+" [[:inner 0]]}}' }],
  [{ '.cljfmt.edn': '{:indents {}}', 'src/.cljfmt.edn': `{:extra-indents ${RULE}}` }],
  [{ 'project.clj': `(defproject a "1" :cljfmt {:extra-indents ${RULE}})` }],
  [{ 'project.clj': `(defproject a "1" :plugins [[lein-cljfmt "0.6.8"]] :cljfmt {:indents ${RULE}})` }],
  [{ 'project.clj': '(defproject a "1" :cljfmt {:load-config-file? true})', 'cljfmt.edn': `{:extra-indents ${RULE}}` }],
])('the configuration is found in %j', (files) => {
  expect(formatted(files, '(foo a\nb)\n(let [a]\nb)')).toBe('(foo a\n  b)\n(let [a]\n  b)');
});

test.each([
  ['{:indents', '1:1: this bracket is never closed'],
  ['[]', '1:1: this should be a map'],
  ['{:sort-ns-references? "yes"}', '1:23: this should be true or false'],
  ['{:extra-indents {a [:block 1]}}', '1:21: a rule should be like'],
  ['{:extra-indents {#re "(" [[:inner 0]]}}', '1:18: this pattern is malformed'],
  ['{:indents #=(slurp "x")}', '1:11: this should be a map'],
])('%s is refused with its place', (config, problem) => {
  expect(styleIn({ '.cljfmt.edn': config }).problems).toEqual([expect.stringContaining(`.cljfmt.edn:${problem}`)]);
});

test('the nearer .editorconfig and the later section win, up to the root', () => {
  const files = {
    '.editorconfig': '[*]\ntrim_trailing_whitespace = true',
    'p/.editorconfig':
      'root: true\r\n[*]\r\nIndent_Style = TAB\r\ntab_width = 8 ; wide\r\nend_of_line = crlf\r\n[/lib/**.{js,css}]\r\nindent_style = space\r\nindent_size = 3',
    'p/lib/.editorconfig': '[*.css]\nend_of_line = unset\ninsert_final_newline = true',
  };
  expect(styleIn(files, 'p/a/lib/x.js').conventions).toEqual({
    usesTabs: true,
    indentSize: 8,
    tabWidth: 8,
    lineBreak: '\r\n',
  });
  expect(styleIn(files, 'p/lib/a/b/x.css').conventions).toEqual({
    usesTabs: false,
    indentSize: 3,
    tabWidth: 8,
    endsWithLineBreak: true,
  });
  expect(styleIn({ '.editorconfig': '[*]\nindent_size 2' }).problems).toEqual([
    expect.stringContaining('.editorconfig:2: '),
  ]);
});

test('trimming lines changes no value of a Lisp', () => {
  const tidy = (text, dialect) =>
    applyEdits(text, conventionEdits(text, dialect, { trimsLines: true, endsWithLineBreak: true }));
  const text = '"a  \nb" \\ \nc ; d \t\ne  ';
  expect(tidy(text, DIALECTS.clojure)).toBe('"a  \nb" \\ \nc ; d\ne\n');
  expect(tidy(text, undefined)).toBe('"a\nb" \\\nc ; d\ne\n');
  expect(['', 'a\r\n  '].map((each) => tidy(each, undefined))).toEqual(['', 'a\r\n']);
});
