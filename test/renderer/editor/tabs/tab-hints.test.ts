import fc from 'fast-check';
import { expect, test } from 'vitest';
import { namesakeHints } from '../../../../renderer/editor/tabs/tab-hints';

test.each([
  [{ 'src/app/core.clj': 'src', 'test/app/core.clj': 'test', 'src/app/util.clj': undefined }],
  [{ 'src/shop/core.clj': 'shop', 'src/bank/core.clj': 'bank' }],
  [{ 'deps.edn': './', 'lib/deps.edn': 'lib' }],
  [{ 'src/a/x': 'src/a', 'src/b/x': 'b', 'test/a/x': 'test' }],
  [{ 'src/app/core.clj': 'app', '/m2/lib.jar!/lib/core.clj': 'lib' }],
])('%j', (expected) => {
  const hints = namesakeHints(Object.keys(expected));
  expect(Object.keys(expected).map((path) => hints.get(path))).toEqual(Object.values(expected));
});

test('a file that is open twice is no namesake of itself', () => {
  expect(namesakeHints(['src/a.clj', 'src/a.clj']).size).toBe(0);
});

test('no two namesakes read alike', () => {
  const path = fc
    .array(fc.constantFrom('a', 'b', 'ab'), { maxLength: 4 })
    .map((folders) => [...folders, 'x'].join('/'));
  fc.assert(
    fc.property(fc.uniqueArray(path, { minLength: 2, maxLength: 6 }), (paths) => {
      expect(new Set(namesakeHints(paths).values()).size).toBe(paths.length);
    }),
    { seed: 1 },
  );
});
