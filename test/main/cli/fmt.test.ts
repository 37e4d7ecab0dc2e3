import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { fmt } from '../../../main/cli/fmt';
import { UsageError } from '../../../main/cli/usage';
import { temporaryFolder, writeFiles } from '../../folders';

const [UNTIDY, TIDY] = ['(defn é []\n1 )', '(defn é []\n  1)'];

function project(files) {
  const folder = temporaryFolder();
  writeFiles(folder, files);
  const said = [];
  for (const stream of ['log', 'error'])
    vi.spyOn(console, stream).mockImplementation((line) => said.push(line.replace(join(folder, '/'), '')));
  onTestFinished(() => vi.restoreAllMocks());
  return { folder, said, bytes: (name) => readFileSync(join(folder, name)) };
}

test.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-8 with a BOM', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
  ['CRLF', (text) => Buffer.from(`${text}\n`.replaceAll('\n', '\r\n'))],
  ['mixed line ends', (text) => Buffer.from(`a\r\n${text}\rb`)],
])('a file in %s stays so', async (_, encode) => {
  const { folder, bytes } = project({ 'a b/日本.clj': encode(UNTIDY) });
  expect(await fmt([folder])).toBe(0);
  expect(bytes('a b/日本.clj')).toEqual(encode(TIDY));
  expect(await fmt([folder], { check: true })).toBe(0);
});

test('a check names the first untidy place, and changes nothing', async () => {
  const { folder, said, bytes } = project({ 'a.clj': UNTIDY, 'b.clj': TIDY });
  expect(await fmt([folder], { check: true })).toBe(1);
  expect(said).toEqual(['a.clj:2:1: This is not formatted.']);
  expect(String(bytes('a.clj'))).toBe(UNTIDY);
});

test('a search of a folder passes over what is ignored or not Clojure', async () => {
  const { folder, said } = project({
    '.gitignore': 'target',
    'target/a.clj': UNTIDY,
    'node_modules/b.cljs': UNTIDY,
    'c.txt': UNTIDY,
    'd.edn': UNTIDY,
  });
  await fmt([folder]);
  expect(said).toEqual(['Formatted d.edn']);
});

test('bad files are reported and kept, and the rest are formatted', async () => {
  const { folder, said, bytes } = project({
    'a.clj': '(a\n[b)',
    'b.clj': Buffer.from([1, 0, 0, 0, 2]),
    'c.clj': UNTIDY,
  });
  expect(await fmt([folder])).toBe(1);
  expect(said).toEqual([
    'a.clj:2:1: This [ is never closed.',
    'Cannot format b.clj: it is a binary file, not text.',
    'Formatted c.clj',
  ]);
  expect(String(bytes('a.clj'))).toBe('(a\n[b)');
});

test('a path that does not exist is wrong usage', async () => {
  await expect(fmt([join(temporaryFolder(), 'missing.clj')])).rejects.toThrow(UsageError);
});

test('with nothing named, the configuration says what to format, and how', async () => {
  const { folder, said, bytes } = project({
    '.cljfmt.edn': '{:paths ["lib"] :file-pattern #re "\\\\.clj$" :extra-indents {f [[:inner 0]]}}',
    '.editorconfig': '[*]\nend_of_line = crlf\ninsert_final_newline = true',
    'lib/a.clj': '(f 1\n2)',
    'lib/data.edn': UNTIDY,
    'lib/broken/.cljfmt.edn': '{:indents 1}',
    'lib/broken/b.clj': UNTIDY,
    'lib/broken/c.clj': UNTIDY,
    'src/d.clj': UNTIDY,
  });
  const before = process.cwd();
  process.chdir(folder);
  expect(await fmt([]).finally(() => process.chdir(before))).toBe(1);
  expect(said).toEqual([
    `Formatted ${join('lib', 'a.clj')}`,
    `${join('lib', 'broken', '.cljfmt.edn')}:1:11: this should be a map. The files under it are left alone.`,
  ]);
  expect(String(bytes('lib/a.clj'))).toBe('(f 1\r\n  2)\r\n');
});
