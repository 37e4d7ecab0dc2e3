import { defineConfig } from 'vitest/config';

const clojureAsText = {
  name: 'clojure-as-text',
  transform: (source, id) => (id.endsWith('.clj') ? `export default ${JSON.stringify(source)};` : undefined),
};

/** The same end-to-end scenarios run in each host. */
const scenariosIn = (host, name) => ({
  extends: true,
  test: {
    name,
    include: ['test/e2e/**/*.test.ts'],
    provide: { host },
    globalSetup: [`test/e2e/harness/find-${host === 'web' ? 'browser' : 'electron'}.ts`],
    fileParallelism: false,
    testTimeout: 90_000,
    hookTimeout: 90_000,
    expect: { poll: { timeout: 20_000 } },
  },
});

export default defineConfig({
  plugins: [clojureAsText],
  test: {
    projects: [
      {
        extends: true,
        test: { name: 'unit', include: ['test/**/*.test.ts'], exclude: ['test/e2e/**'], testTimeout: 60_000 },
      },
      scenariosIn('web', 'e2e'),
      // Only when asked for by name, since it fails where Electron is not installed.
      ...(process.argv.includes('electron') ? [scenariosIn('electron', 'electron')] : []),
    ],
  },
});
