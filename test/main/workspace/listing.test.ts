import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { devNull } from 'node:os';
import { join, relative } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { listFiles, listTree } from '../../../main/workspace/listing';
import { temporaryFolder, writeFiles } from '../../folders';

const listed = async (folder: string) =>
  (await listFiles(folder)).map((file) => file.replaceAll('\\', '/')).filter((file) => !file.endsWith('.gitignore'));

test.each([
  ['a nested ! brings a folder back', { '.gitignore': 'target', 'src/.gitignore': '!target/' }, ['src/target/a1']],
  ['nothing comes back from an ignored folder', { '.gitignore': 'target', 'target/.gitignore': '!b' }, []],
  ['braces are plain', { '.gitignore': '{a1,b}' }, ['src/target/a1', 'target/b']],
  ['a POSIX class', { '.gitignore': 'a[[:digit:]]' }, ['target/b']],
  ['a line that is not UTF-8', { '.gitignore': Buffer.from('# é\n/target', 'latin1') }, ['src/target/a1']],
  ['a byte-order mark and CRLF', { '.gitignore': '\uFEFFb\r\na1\r\n' }, []],
])('%s', async (_, rules, expected) => {
  expect(await listed(temporaryFolder({ 'src/target/a1': '', 'target/b': '', ...rules }))).toEqual(expected);
});

test('random .gitignore files hide what they hide from Git', async () => {
  const names = ['a/a/a/x', 'a/a/b', 'a/b/x', 'a/x', 'b/a/x', 'b/b', 'x'];
  const folder = temporaryFolder(Object.fromEntries(names.map((name) => [name, ''])));
  const git = (...args: string[]) =>
    execFileSync('git', ['-c', `core.excludesFile=${devNull}`, ...args], { cwd: folder, encoding: 'utf8' });
  git('init', '--quiet');
  const line = fc
    .tuple(
      fc.constantFrom('', '!', '/', '!/'),
      fc.array(fc.constantFrom('a', 'b', 'x', '*', '**', '[ab]'), { minLength: 1, maxLength: 3 }),
      fc.constantFrom('', '/'),
    )
    .map(([before, steps, after]) => before + steps.join('/') + after);
  const file = fc.array(line, { maxLength: 3 }).map((lines) => lines.join('\n'));
  await fc.assert(
    fc.asyncProperty(fc.record({ '.gitignore': file, 'a/.gitignore': file, 'a/a/.gitignore': file }), async (rules) => {
      writeFiles(folder, rules);
      const seen = git('ls-files', '--others', '--exclude-standard').split('\n');
      expect(await listed(folder)).toEqual(names.filter((name) => seen.includes(name)));
      const below = names.filter((name) => name.startsWith('a/') && seen.includes(name)).map((name) => name.slice(2));
      if (below.length > 0) expect(await listed(join(folder, 'a'))).toEqual(below);
    }),
    { seed: 1, numRuns: 100 },
  );
});

test('the rules above a folder count only in a repository, and not if they ignore the folder itself', async () => {
  const folder = temporaryFolder({ '.gitignore': '*.log\n/ignored', 'ignored/a.log': '', 'src/a.log': '' });
  expect(await listed(join(folder, 'src'))).toEqual(['a.log']);
  writeFiles(folder, { '.git/HEAD': '' });
  expect([await listed(join(folder, 'src')), await listed(join(folder, 'ignored'))]).toEqual([[], ['a.log']]);
});

test('links are followed only when asked, and never round in a circle', async () => {
  const folder = temporaryFolder({ 'src/a': '' });
  symlinkSync(temporaryFolder({ b: '' }), join(folder, 'src/shared'));
  symlinkSync(folder, join(folder, 'src/up'));
  symlinkSync(join(temporaryFolder({ rules: 'a' }), 'rules'), join(folder, '.gitignore'));
  expect(await listed(folder)).toEqual(['src/a']);
  const { files } = await listTree(folder, { followsLinks: true });
  expect(files.map((file) => relative(folder, file))).toEqual([
    '.gitignore',
    join('src', 'a'),
    join('src', 'shared', 'b'),
  ]);
});
