/** The bundles share these options for esbuild. */
import { copyFile, mkdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { BuildOptions, Plugin } from 'esbuild';
import { dependencies } from '../package.json';
import { hashOfFolder } from './folder-hash';

export const ROOT = join(import.meta.dirname, '..');
export const DIST = join(ROOT, 'dist');

/** A development build has source maps, and is not minified. */
export const IS_DEV = process.argv.includes('--dev');

/** Importing a file with one of these extensions gives its text. */
const TEXT_EXTENSIONS = ['.clj', '.lisp', '.el', '.rktl'];

/** A table is copied beside the bundles, and importing it gives the function that reads it. */
const tables: Plugin = {
  name: 'tables',
  setup: (bundler) =>
    bundler.onLoad({ filter: /\.txt$/ }, async ({ path }) => {
      await mkdir(DIST, { recursive: true });
      await copyFile(path, join(DIST, basename(path)));
      const copy = `require('node:path').join(__dirname, ${JSON.stringify(basename(path))})`;
      return { contents: `export default () => require('node:fs').readFileSync(${copy}, 'utf8');` };
    }),
};

export const COMMON = {
  absWorkingDir: ROOT,
  bundle: true,
  metafile: true,
  logLevel: 'warning',
  // A map that is inline cannot be left behind in dist/ for a release to pick up.
  sourcemap: IS_DEV && 'inline',
} satisfies BuildOptions;

export const FOR_NODE = {
  ...COMMON,
  platform: 'node',
  target: 'node20',
  // The `main` of jsonc-parser hides its imports from a bundler.
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  loader: Object.fromEntries(TEXT_EXTENSIONS.map((extension) => [extension, 'text' as const])),
  plugins: [tables],
  define: { TRANSLATOR_VERSION: JSON.stringify(hashOfFolder(join(ROOT, 'interpreter/classfiles'))) },
  // The `dependencies` ship a program, or are large and rarely needed, so they are loaded from node_modules.
  external: ['electron', ...Object.keys(dependencies)],
} satisfies BuildOptions;
