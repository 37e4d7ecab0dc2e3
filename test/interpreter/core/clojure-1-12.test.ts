import { expect, test } from 'vitest';
import { error } from '../evaluate';

test('param-tags fix the number of arguments', () => {
  expect(error('(^[String] StringBuilder/new "x" 2)')).toMatch(
    /^IllegalArgumentException: .* 1 arguments, and it got 2/,
  );
});

test('a qualified method casts its object', () => {
  expect(error('(String/.toUpperCase 1)')).toMatch(/^ClassCastException: class java.lang.Long .* java.lang.String/);
});
