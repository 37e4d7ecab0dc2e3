// The system gives an array its pages only when they are written to, so these take little real memory.
import { expect, test } from 'vitest';
import { error, evaluate } from '../../evaluate';

test('keeping too many arrays is an error that a program can catch', () => {
  expect(error('(mapv byte-array (repeat 60 100000000))')).toBe('OutOfMemoryError: Java heap space');
});

test('arrays that are dropped do not count', () => {
  const source =
    '(let [kept (mapv byte-array (repeat 18 100000000))] (dotimes [_ 30] (byte-array 100000000)) (count kept))';
  expect(evaluate(source)).toBe('18');
});
