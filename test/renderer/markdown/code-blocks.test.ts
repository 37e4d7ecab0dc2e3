import { expect, test } from 'vitest';
import { codeAt } from '../../../renderer/markdown/code-blocks';

test.each([
  ['prose with a quote', 'A "b (c\n```clojure\n(a|)\n```\n', ['(a)']],
  [
    'earlier blocks, unless they do not balance',
    '```clj\n(ns a)\n```\n```clj\n(f "\n```\n```clj\n|b\n```',
    ['(ns a)', 'b'],
  ],
  ['CRLF, tildes and a list', '- x\r\n  ~~~ Clojure title\r\n  (a\r\n   b|)\r\n  ~~~\r\n', ['(a\r\n   b)']],
  ['a block that is not closed', '```clj\n(a)|', ['(a)']],
  ['a fence inside a longer one', '````md\n```clj\n(a|)\n```\n````', undefined],
  ['another language', '```sh\nls|\n```', undefined],
  ['prose after a block', '```clj\n(a)\n```\nb|', undefined],
])('%s', (_, marked, forms) => {
  const text = marked.replace('|', '');
  const code = codeAt(text, marked.indexOf('|'));
  expect(code?.tree.children.map(({ start, end }) => text.slice(start, end))).toEqual(forms);
});
