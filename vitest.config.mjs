import { defineConfig } from 'vitest/config';

const clojureAsText = {
  name: 'clojure-as-text',
  transform: (source, id) => (id.endsWith('.clj') ? `export default ${JSON.stringify(source)};` : undefined),
};

export default defineConfig({
  plugins: [clojureAsText],
  test: {
    projects: [
      {
        extends: true,
        test: { name: 'unit', include: ['test/**/*.test.ts'], exclude: ['test/e2e/**'], testTimeout: 60_000 },
      },
      {
        extends: true,
        test: {
          name: 'e2e',
          include: ['test/e2e/**/*.test.ts'],
          fileParallelism: false,
          testTimeout: 90_000,
          hookTimeout: 90_000,
          expect: { poll: { timeout: 20_000 } },
        },
      },
    ],
  },
});
