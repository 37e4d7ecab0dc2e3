import { availableParallelism } from 'node:os';
import { readFileSync } from 'node:fs';
import { require as requireTypeScript } from 'tsx/cjs/api';
import { defineConfig, type Plugin, type TestProjectInlineConfiguration } from 'vitest/config';
import type * as Hooks from './build/pausing/hooks';

// Vite warns of a configuration that imports TypeScript which Node could not load by itself.
const { pausableCopiesInTests }: typeof Hooks = requireTypeScript('./build/pausing/hooks.ts', import.meta.url);

/** Makes a test file of each `*.answers.clj`. */
const answersAsTests: Plugin = {
  name: 'answers-as-tests',
  enforce: 'pre',
  load(id) {
    if (!id.endsWith('.answers.clj')) return undefined;
    return `import { testAnswers } from '/test/answers/run'; testAnswers(${JSON.stringify(readFileSync(id, 'utf8'))});`;
  },
};

/** Imports text files and tables as the build does. */
const filesAsText: Plugin = {
  name: 'files-as-text',
  enforce: 'pre',
  load(id) {
    if (!/\.(clj|lisp|el|rktl|txt)$/.test(id)) return undefined;
    return `export default ${id.endsWith('.txt') ? '() => ' : ''}${JSON.stringify(readFileSync(id, 'utf8'))};`;
  },
};

/** The same end-to-end scenarios run in each host. */
const scenariosIn = (host: 'web' | 'electron', name: string): TestProjectInlineConfiguration => ({
  extends: true,
  test: {
    name,
    include: ['test/e2e/**/*.test.ts'],
    provide: { host },
    // Each scenario has its own Lambent and browser context, so the files can share Playwright and the browser.
    isolate: false,
    globalSetup: [`test/e2e/harness/find-${host === 'web' ? 'browser' : 'electron'}.ts`],
    testTimeout: 90_000,
    hookTimeout: 90_000,
    expect: { poll: { timeout: 20_000 } },
  },
});

export default defineConfig({
  plugins: [answersAsTests, filesAsText, pausableCopiesInTests(import.meta.dirname)],
  test: {
    // Most tests wait on other processes for much of their time, so two suit even two cores.
    maxWorkers: Math.max(2, availableParallelism() >> 1),
    // Numbers and dates follow the machine's locale, and the answers were recorded in this one.
    env: { LC_ALL: 'C.UTF-8' },
    // Deriving the pausable copies would otherwise take most of the time of one test file.
    experimental: { fsModuleCache: true },
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/e2e/**'],
          testTimeout: 60_000,
        },
      },
      // Loading the interpreter takes longer than most of these files do, so they share it.
      {
        extends: true,
        test: { name: 'answers', include: ['test/**/*.answers.clj'], isolate: false, testTimeout: 60_000 },
      },
      scenariosIn('web', 'e2e'),
      // Only when asked for by name, since it fails where Electron is not installed.
      ...(process.argv.includes('electron') ? [scenariosIn('electron', 'electron')] : []),
    ],
  },
});
