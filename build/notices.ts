/** A bundle drops the licence files of its packages, so they are gathered in one file. */
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Metafile } from 'esbuild';
import { DIST, ROOT } from './options';

async function noticeOf(folder: string): Promise<string> {
  const read = (name: string): Promise<string> => readFile(join(ROOT, folder, name), 'utf8');
  const { name, version, license } = JSON.parse(await read('package.json'));
  const files = await readdir(join(ROOT, folder));
  const texts = await Promise.all(files.filter((file) => /^(licen[cs]e|notice|third.?party)/i.test(file)).map(read));
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

export async function writeNotices(results: readonly { metafile: Metafile }[]): Promise<void> {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = await Promise.all([...folders].sort((a, b) => a.localeCompare(b)).map(noticeOf));
  const text = ['Lambent includes the packages below, each under its own licence.', ...notices];
  await writeFile(join(DIST, 'NOTICES.txt'), text.join(`\n\n${'='.repeat(80)}\n`));
}
