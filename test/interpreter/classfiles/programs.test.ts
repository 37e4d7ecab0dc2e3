/** Java programs must print what `java` prints. `RANDOM_SEED` tries other random ones. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { describeInstalled } from '../../installed';
import { output, testHost } from '../evaluate';
import { java, javac, javacProblem, temporaryFolder, writeFiles } from './java-tools';
import { randomProgram } from './random-programs';

const WRITTEN = join(import.meta.dirname, 'programs');
const files = readdirSync(WRITTEN);
const programs = [...files.map((file) => file.replace('.java', '')).filter((name) => name !== 'Report'), 'Random'];

describeInstalled('Java programs', javacProblem, () => {
  const folder = temporaryFolder();
  let printed: string[];

  beforeAll(() => {
    const random = randomProgram('Random', Number(process.env.RANDOM_SEED ?? 1), 100);
    javac(
      [...files.map((file) => join(WRITTEN, file)), ...writeFiles(folder, { 'Random.java': random })],
      folder,
      '-parameters',
    );
    printed = java(folder, 'programs.Report', ...programs.map((name) => `programs.${name}`)).split(/^== .*\n/m);
    testHost.classpath = [folder];
  }, 120_000);

  test.each(programs)('%s', (name) => {
    const expected = printed[programs.indexOf(name) + 1];
    expect(expected).not.toBe('');
    expect(output(`(programs.${name}/run) (.flush System/out)`)).toBe(expected);
  });
});
