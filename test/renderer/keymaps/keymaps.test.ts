import { expect, test } from 'vitest';
import { applyEdits } from '../../../interpreter/syntax/editing/edits';
import { parse } from '../../../interpreter/syntax/tree';
import { EMACS_KEYS } from '../../../renderer/keymaps/emacs/emacs-keys';
import { fromEmacs, toEmacs } from '../../../renderer/keymaps/emacs/notation';
import { keyFor, SequenceReader } from '../../../renderer/keymaps/vim/sequences';
import { strictEdit } from '../../../renderer/keymaps/vim/strict-edits';
import { wrapLines } from '../../../renderer/keymaps/vim/wrapping';
import { keysOverlap, normalizeKey, strokesOf } from '../../../renderer/workbench/commands/keys';

test('each key of Emacs reads as a normalized key, and is written back as it was', () => {
  const keys = Object.values(EMACS_KEYS).flat();
  expect(keys.map((key) => normalizeKey(fromEmacs(key), 'linux'))).toEqual(keys.map(fromEmacs));
  expect(keys.map((key) => toEmacs(fromEmacs(key)))).toEqual(keys);
});

test.each([
  ['a keyboard of the United States', { key: '>', code: 'Period' }],
  ['a German keyboard', { key: '>', code: 'IntlBackslash' }],
  ['a Mac, where Option makes another character', { key: '˘', code: 'Period' }],
])('M-> is found on %s', (_, press) => {
  expect(strokesOf({ ...press, altKey: true, shiftKey: true, getModifierState: () => false })).toContain('Alt+>');
  expect([keysOverlap('Alt+Shift+. A', 'Alt+>'), keysOverlap('Alt+.', 'Alt+>')]).toEqual([true, false]);
});

test.each([
  ['dsf', [keyFor('structure.splice')]],
  ['dw', ['d', 'w']],
  ['<<', ['<', '<']],
  ['\\zx', ['x']],
])('Vim’s engine gets %s as %j', (typed, expected) => {
  const reader = new SequenceReader();
  expect(Array.from(typed).flatMap((key) => reader.read(key, false))).toEqual(expected);
});

test.each([
  ['D keeps the closers', '(a [b |c] d)|\n', '', '(a [b ])\n'],
  ['dd sends them up', '(a\n|  b)\n|(c)', '', '(a)\n(c)'],
  ['but not into a comment', '(a ; x\n|  b)\n|(c)', '', '(a ; x\n)\n(c)'],
  ['x leaves a bracket', '|(|a)', '', '(a)'],
  ['p drops spare closers', '(a ||)', '(b))', '(a (b))'],
  ['r is refused', '|(|a)', '[', undefined],
  ['a broken text can be mended', '(a))|)|', '', '(a))'],
])('in strict mode, %s', (_, marked, text, expected) => {
  const before = marked.replaceAll('|', '');
  const edit = strictEdit(parse(before), { start: marked.indexOf('|'), end: marked.lastIndexOf('|') - 1, text });
  expect(edit && applyEdits(before, [edit])).toBe(expected);
});

test('gq fills each paragraph within its margin', () => {
  expect(wrapLines([';; a b', ';; c d e', ';;', ';; f', 'g'], 8)).toEqual([';; a b c', ';; d e', ';;', ';; f', 'g']);
});
