import { expect, test } from 'vitest';
import { typedPath } from '../../../renderer/files/typed-path';

test.each([
  ['/p', 'src/a.clj', '/p/src/a.clj', false],
  ['/p', './src//a.clj', '/p/src/a.clj', false],
  ['/p', 'lib/', '/p/lib', true],
  ['/p', '/p/src/a.clj', '/p/src/a.clj', false],
  ['/p', 'src/../a.clj', '/p/a.clj', false],
  ['/p', 'src/..', '/p', true],
  ['/p', '/p', '/p', true],
  ['/p', '~draft', '/p/~draft', false],
  ['/', '/a.clj', '/a.clj', false],
  ['C:\\p', 'src\\a/b.clj', 'C:\\p\\src\\a\\b.clj', false],
  ['C:\\p', 'c:/P/lib\\', 'C:\\p\\lib', true],
])('in %s, %s leads to %s', (root, typed, path, isFolder) => {
  expect(typedPath(root, typed)).toEqual({ path, isFolder });
});

test.each([
  ['/p', '/etc/a'],
  ['/p', '/pp/a'],
  ['/p', '../a'],
  ['/p', '/p/../a'],
  ['/p', '~/a'],
  ['C:\\p', 'D:\\a'],
  ['C:\\p', '\\\\server\\a'],
])('in %s, %s is refused', (root, typed) => {
  expect(() => typedPath(root, typed)).toThrow(`${typed} is not a path inside p.`);
});
