import { expect, test } from 'vitest';
import { freeName } from '../../../renderer/files/free-name';

test.each([
  ['a.txt', 'file', [], 'a.txt'],
  ['a.txt', 'file', ['a.txt'], 'a copy.txt'],
  ['a.txt', 'file', ['a.txt', 'a copy.txt'], 'a copy 2.txt'],
  ['a copy.txt', 'file', ['a copy.txt'], 'a copy 2.txt'],
  ['.gitignore', 'file', ['.gitignore'], '.gitignore copy'],
  ['v1.2', 'folder', ['v1.2'], 'v1.2 copy'],
] as const)('%s, a %s, beside %j is named %s', (name, kind, taken, expected) => {
  expect(freeName({ name, kind }, (candidate) => new Set<string>(taken).has(candidate))).toBe(expected);
});
