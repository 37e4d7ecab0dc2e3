import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DIST } from '../../build/options';

test('only the pack holds the interpreter, which one stray import would copy into a host', () => {
  // esbuild starts each module with a comment that names it.
  const holders = readdirSync(DIST, { recursive: true })
    .filter((file) => /\.(cjs|mjs|pack)$/.test(file))
    .filter((file) => readFileSync(join(DIST, file), 'latin1').includes('// interpreter/compiler/evaluate.ts'));
  expect(holders).toEqual(['interpreter.pack']);
});
