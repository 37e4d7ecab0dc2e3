import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { beforeAll, expect, test } from 'vitest';
import { error, useScratchFolder, evaluate, testHost } from '../../evaluate';
import { findResource } from '../../../../interpreter/java/classpath';

useScratchFolder();

const inScratch = (name) => join(testHost.workingFolder, name);

beforeAll(() => {
  mkdirSync(inScratch('src/app'), { recursive: true });
  writeFileSync(inScratch('src/app/both.txt'), 'folder');
  writeFileSync(inScratch('outside.txt'), 'outside');
  writeFileSync(inScratch('broken.jar'), 'not a jar');
  writeFileSync(inScratch('lib.jar'), zipSync({ 'app/both.txt': strToU8('jar'), 'app/a b.txt': strToU8('packed') }));
  testHost.classpath = ['absent', 'broken.jar', 'src', 'lib.jar'];
});

test.each([
  ['app/both.txt', 'src/app/both.txt', 'folder'],
  ['app/a b.txt', 'lib.jar!/app/a b.txt', 'packed'],
])('finds %s in the first place that has it', (name, location, text) => {
  const found = findResource(name);
  expect([found.location, Buffer.from(found.bytes).toString()]).toEqual([inScratch(location), text]);
  expect(evaluate(`(require 'clojure.java.io) (slurp (clojure.java.io/resource "${name}"))`)).toBe(`"${text}"`);
});

test.each(['app', 'absent.txt', '../outside.txt'])('finds no file named %s', (name) => {
  expect(findResource(name)).toBeNull();
});

test('a URL that is not of a file, a jar or HTTP points to a JVM runtime', () => {
  expect(error('(slurp "ftp://127.0.0.1/")')).toMatch(/^UnsupportedOperationException: .*JVM runtime/);
});

test.each([
  ['an unknown encoding', '(spit "kept.txt" "new" :encoding "nope")'],
  ['content that cannot be made', '(spit "kept.txt" (reify Object (toString [_] (throw (Exception.)))))'],
])('a file keeps its text when spit fails on %s', (_, form) => {
  expect(evaluate(`(spit "kept.txt" "old") (try ${form} (catch Exception _ (slurp "kept.txt")))`)).toBe('"old"');
});
