import { describe, expect, test } from 'vitest';
import { deleteEmptyPair, parinferType, plainType } from '../../../../interpreter/syntax/editing/auto-closing';
import { apply, LINE_BREAKS } from '../marked-text';

describe.each(LINE_BREAKS)('with %j line ends', (lineBreak) => {
  const pressing = (key) => (key === 'Backspace' ? deleteEmptyPair : plainType(key, lineBreak));

  test.each([
    ['(', '|', '(|)'],
    ['[', '(a |\n b)', '(a [|]\n b)'],
    ['{', '(#|)', '(#{|})'],
    ['"', '(#|)', '(#"|")'],
    ['(', '#_|', '#_(|)'],
    [')', '(a\n b|)', '(a\n b)|'],
    [']', '[a|\n ]', '[a]|'],
    ['"', '"a\nb|"', '"a\nb"|'],
    [';', '[(do a |)]\nb', '[(do a ;|\n     )]\nb'],
    ['Backspace', '(a [|])', '(a |)'],
    ['Backspace', '#"|"', '|'],
  ])('%s in %j', (key, before, after) => expect(apply(pressing(key), before, lineBreak)).toBe(after));

  test.each([
    ['(', '|a'],
    ['(', '|(a)'],
    ['(', '| a)'],
    ['(', '"| "'],
    ['(', '; |'],
    ['(', '\\|'],
    ['"', '"a|'],
    ['"', '|"a"'],
    [')', '((a|)'],
    [')', '(a ; |)\n)'],
    [')', '"|)"'],
    [')', '(\\|))'],
    [';', '(a |b)'],
    [';', '"|)\n"'],
    ['Backspace', '"\\"|"'],
    ['Backspace', '((|)'],
    ['Backspace', '|'],
  ])('%s gets no help in %j', (key, text) => expect(apply(pressing(key), text, lineBreak)).toBe(text));

  test.each([
    ['(', '(a |)', '(a |)'],
    ['"', '(a |)', '(a "|")'],
    [';', '[(a |)]\nb', '[(a)] ;|\nb'],
  ])('%s in %j for Parinfer', (key, before, after) =>
    expect(apply(parinferType(key, lineBreak), before, lineBreak)).toBe(after),
  );
});
