import { expect, test } from 'vitest';
import { DIALECTS } from '../../../interpreter/syntax/dialects';
import { prettyPrinted } from '../../../interpreter/display/pretty-print';

test.each([
  ['what fits stays', '{:a 1, :b [2 3]}', '{:a 1, :b [2 3]}'],
  ['a map has an entry to a line', '{0 {:w 10, :h 2}, 1 {:w 30, :h 4}}', '{0 {:w 10, :h 2},\n 1 {:w 30, :h 4}}'],
  ['numbers fill their lines', '(100 200 300 400 500 600 700 ...)', '(100 200 300 400 500 600\n 700 ...)'],
  ['a set holds no pairs', '#{[1 2 3 4] [5 6 7 8] [9 0]}', '#{[1 2 3 4]\n  [5 6 7 8]\n  [9 0]}'],
  ['a record keeps its tag', '#a.R{:name "Ann", :age 30000}', '#a.R{:name "Ann",\n     :age 30000}'],
  ['a string is never broken', '["one two three four five six" 1]', '["one two three four five six"\n 1]'],
  ['an object is one item', '[#object[a.B 0x1 "some words"] 1]', '[#object[a.B 0x1 "some words"]\n 1]'],
  ['a cut text is laid out', '[{:a 100000} {:a 200000} {:a "x…', '[{:a 100000}\n {:a 200000}\n {:a "x…'],
  ['wide characters count twice', '["日本語日本語" "日本語日本語"]', '["日本語日本語"\n "日本語日本語"]'],
  ['lines of its own are kept', '#error {\n :cause "a long message here"}', '#error {\n :cause "a long message here"}'],
  ['what is not data is kept', '[1000000 2000000 ; 3000000 4000000]', '[1000000 2000000 ; 3000000 4000000]'],
  ['a comma in front is not lost', '[, 1000000 2000000 3000000 4000000]', '[, 1000000 2000000 3000000 4000000]'],
])('%s', (_, text, expected) => expect(prettyPrinted(text, 24)).toBe(expected));

test('other Lisps are laid out by their own syntax', () => {
  expect(prettyPrinted('((:A . #\\() (:B . "text") (:C . 3))', 24, DIALECTS['common-lisp'])).toBe(
    '((:A . #\\()\n (:B . "text")\n (:C . 3))',
  );
});

test('deep nesting neither overflows the stack nor swells the text', () => {
  const text = `${'{:a-long-key '.repeat(5000)}[${'[] '.repeat(5000)}]${'}'.repeat(5000)}`;
  expect(prettyPrinted(text, 80).length).toBeLessThan(2 * text.length);
});
