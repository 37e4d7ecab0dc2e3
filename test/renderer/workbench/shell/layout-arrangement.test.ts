import { expect, test } from 'vitest';
import { arrange } from '../../../../renderer/workbench/shell/layout-arrangement';

const usual = { left: 240, right: 300, bottom: 230 };

test.each([
  ['a roomy window has the stored sizes', 1360, 800, usual, { ...usual, isNarrow: false }],
  [
    'the right dock gives way to a tool',
    1360,
    800,
    { ...usual, tools: 460 },
    { left: 240, bottom: 230, tools: 460, isNarrow: false },
  ],
  ['a wide window has room for all', 1920, 1080, { ...usual, tools: 460 }, { ...usual, tools: 460, isNarrow: false }],
  ['a small window has one side column', 1024, 580, usual, { left: 240, right: 240, bottom: 180, isNarrow: true }],
  ['that column gives way to a tool', 1024, 580, { ...usual, tools: 460 }, { bottom: 180, tools: 399, isNarrow: true }],
  ['that column closes as a whole', 1024, 580, { right: 300 }, { isNarrow: true }],
])('%s', (_, width, height, wanted, expected) => {
  const { isNarrow, docks } = arrange({ width, height }, (dock) => wanted[dock]);
  const sizes = Object.fromEntries(Object.entries(docks).map(([dock, extent]) => [dock, extent?.size]));
  expect({ ...sizes, isNarrow }).toEqual(expected);
});

test('a side dock cannot be dragged so wide that it would have to give way', () => {
  const room = { width: 1360, height: 800 };
  const max = arrange(room, (dock) => ({ left: 240, tools: 460 })[dock]).docks.left?.max;
  expect(arrange(room, (dock) => ({ left: max, tools: 460 })[dock]).docks.left?.size).toBe(340);
});
