import { expect, test } from 'vitest';
import { matchesIn, replacementsIn, withReplacements } from '../../../renderer/search/matching';

function replace(text: string, pattern: string, template: string, options = {}, now = text) {
  const request = { pattern, isRegex: false, matchCase: false, wholeWord: false, ...options };
  const matches = [...matchesIn('f', text.split(/\r?\n/), request)];
  return withReplacements(now, replacementsIn(now, matches, request, template));
}

test.each([
  ['plain text is literal on both sides', 'a.b axb A.B', 'a.b', '$&\\n', {}, '$&\\n axb $&\\n'],
  ['case can matter', 'a A', 'a', 'x', { matchCase: true }, 'x A'],
  ['a word ends at no accented letter', 'caf café', 'caf', 'x', { wholeWord: true }, 'x café'],
  ['groups and line breaks', 'a-1\r\nb-2', '(\\w)\\-(\\d)', '$2\\n$1$$', { isRegex: true }, '1\r\na$\r\n2\r\nb$'],
  ['an empty match inserts', 'a\nb', '^', '; ', { isRegex: true }, '; a\n; b'],
])('%s', (_, text, pattern, template, options, expected) => {
  expect(replace(text, pattern, template, options)).toBe(expected);
});

test('a line that has changed since the search is left alone', () => {
  expect(replace('a 1\na 2', 'a', 'x', {}, 'a 3\na 2')).toBe('a 3\nx 2');
});
