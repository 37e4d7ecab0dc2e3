import { join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../folders';
import { lambent } from './lambent';

test('a program gives the same strings in each encoding, and a guess is named', async () => {
  const program = '(println "señor — £5")';
  const files = {
    'plain.clj': program,
    'marked.clj': `\ufeff${program}`,
    'wide-marked.clj': iconv.encode(`\ufeff${program}`, 'utf-16be'),
    'wide.clj': iconv.encode(program, 'utf-16le'),
    'ansi.clj': iconv.encode(program, 'windows-1252'),
  };
  const folder = temporaryFolder(files);
  const loads = Object.keys(files).map((name) => `(load-file ${JSON.stringify(join(folder, name))})`);
  const { stdout, stderr } = await lambent(['run', '-e', loads.join(' ')]);
  expect(stdout).toBe('señor — £5\n'.repeat(5));
  expect(stderr.trim().split('\n')).toEqual([
    expect.stringContaining('wide.clj is not UTF-8, and was read as UTF-16 LE, which is a guess.'),
    expect.stringContaining('ansi.clj is not UTF-8, and was read as Windows-1252, which is a guess.'),
  ]);
});
