import { expect, test } from 'vitest';
import { barsOf, callTreeOf, functionTimesOf } from '../../../renderer/profiler/call-tree';

const form = { name: 'form' };
const profile = {
  functions: [{ name: 'even' }, { name: 'odd' }],
  stacks: [
    { calls: [], isCut: false, milliseconds: 10 },
    { calls: [0, 1, 0], isCut: false, milliseconds: 60 },
    { calls: [1], isCut: true, milliseconds: 30 },
  ],
};

test('mutual recursion counts once towards a total', () => {
  const times = functionTimesOf(profile, form).map(({ fn, own, total }) => `${fn.name} ${own} ${total}`);
  expect(times).toEqual(['form 10 100', 'even 60 60', 'odd 30 90']);
});

test('the widest callee comes first, and zooming widens a call under its callers', () => {
  const drawn = (bars) => bars.map(({ node, depth, left, width }) => `${node.fn.name} ${depth} ${left} ${width}`);
  const bars = barsOf(callTreeOf(profile, form));
  expect(drawn(bars).slice(0, 3)).toEqual(['form 0 0 1', 'even 1 0 0.6', '(callers not recorded) 1 0.6 0.3']);
  expect(drawn(barsOf(bars[1].node))).toEqual(['form 0 0 1', 'even 1 0 1', 'odd 2 0 1', 'even 3 0 1']);
});
