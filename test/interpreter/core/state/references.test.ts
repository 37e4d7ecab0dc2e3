import { expect, test } from 'vitest';
import { thrown } from '../../evaluate';

test.each([['@(future (/ 1 0))', 'ArithmeticException']])('%s throws', (source, className) =>
  expect(thrown(source).rootCause.javaClass.simpleName).toBe(className),
);
