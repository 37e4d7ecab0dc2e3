// Bundles each process into dist/. Arguments name the bundles to build; with none, all are built.
import { copyFile, mkdir } from 'node:fs/promises';
import { build } from 'esbuild';

const shared = { absWorkingDir: import.meta.dirname, bundle: true, logLevel: 'warning' };

/** Packages that ship a program, or that are large and needed rarely, are loaded from node_modules. */
const external = ['electron', '@js-joda/core', '@vscode/ripgrep', 'fflate', 'iconv-lite', 'trash'];

const forNode = (name, entry) =>
  build({
    ...shared,
    entryPoints: [entry],
    outfile: `dist/${name}.cjs`,
    platform: 'node',
    target: 'node20',
    // The `main` of jsonc-parser hides its imports from a bundler.
    alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
    loader: { '.clj': 'text' },
    external,
  });

const bundles = {
  cli: () => Promise.all([forNode('cli', 'main/cli/lambent.ts'), forNode('commands', 'main/cli/commands.ts')]),
  run: () => forNode('run', 'main/cli/run.ts'),
  relay: () => forNode('relay', 'interpreter/process/relay.ts'),
  evaluator: () => forNode('evaluator', 'interpreter/process/evaluator.ts'),
  renderer: async () => {
    await mkdir(new URL('dist/renderer', import.meta.url), { recursive: true });
    await copyFile(
      new URL('renderer/index.html', import.meta.url),
      new URL('dist/renderer/index.html', import.meta.url),
    );
    await build({
      ...shared,
      entryPoints: { workbench: 'renderer/index.tsx', 'editor-worker': 'monaco-editor/editor/editor.worker.js' },
      outdir: 'dist/renderer',
      format: 'esm',
      minify: true,
      // Parinfer names this module in a branch that only its own tests take.
      external: ['assert'],
      loader: { '.ttf': 'file', '.woff2': 'file' },
    });
  },
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(bundles);
const unknown = names.find((name) => !Object.hasOwn(bundles, name));
if (unknown) {
  console.error(`There is no bundle named ${unknown}. The bundles are ${Object.keys(bundles).join(', ')}.`);
  process.exit(2);
}
await Promise.all(names.map((name) => bundles[name]()));
