import { expect, test } from 'vitest';
import { extendedTo, only, withToggled } from '../../../../renderer/workbench/widgets/tree-selection';

const order = ['a', 'b', 'c', 'd'];

test('Shift selects from the anchor, in either direction', () => {
  const down = extendedTo(only('b'), 'd', order);
  expect([...down.keys]).toEqual(['b', 'c', 'd']);
  expect([...extendedTo(down, 'a', order).keys]).toEqual(['a', 'b']);
  expect([...extendedTo(only('gone'), 'c', order).keys]).toEqual(['c']);
});

test('Ctrl adds a row or takes it out, and moves the anchor', () => {
  const both = withToggled(only('a'), 'c');
  expect([...both.keys]).toEqual(['a', 'c']);
  expect([...withToggled(both, 'a').keys]).toEqual(['c']);
  expect([...extendedTo(both, 'd', order).keys]).toEqual(['c', 'd']);
});
