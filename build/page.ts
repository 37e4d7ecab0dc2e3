import { readFile, rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { build, type BuildOptions, type Metafile, type Plugin } from 'esbuild';
import { COMMON, DIST, IS_DEV, ROOT } from './options';

const FOR_PAGE = {
  ...COMMON,
  outdir: 'dist/renderer',
  format: 'esm',
  minify: !IS_DEV,
  // Monaco's map is large, and the browser fetches a linked one only for its developer tools.
  sourcemap: IS_DEV && 'linked',
  // Parinfer names this module in a branch that only its own tests take.
  external: ['assert'],
  loader: { '.ttf': 'file', '.woff2': 'file', '.clj': 'text' },
} satisfies BuildOptions;

const WINDOW = 'renderer/compose.tsx';

/**
 * Has each part that is loaded on first use import the whole window, which is there by then. Otherwise what each shares
 * with the window would be a small chunk of its own, and a request at every start.
 */
const partsOnWindow: Plugin = {
  name: 'parts-on-window',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.[^.]*$/ }, ({ path, kind, resolveDir }) =>
      kind === 'dynamic-import' && path !== './compose'
        ? { path: join(resolveDir, path), namespace: 'part' }
        : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'part' }, ({ path }) => ({
      contents: `import './${WINDOW}'; export * from ${JSON.stringify(path)};`,
      resolveDir: ROOT,
    }));
  },
};

/**
 * Naming in the page the chunks that it needs at once lets them be fetched and parsed in parallel. A browser fetches only
 * six at a time, so the largest come first.
 */
function preloadLinks({ outputs }: Metafile): string {
  const needed = Object.keys(outputs).filter((path) =>
    ['renderer/index.ts', WINDOW].includes(outputs[path].entryPoint ?? ''),
  );
  const imported = needed
    .flatMap((path) => outputs[path].imports)
    .filter(({ kind, external }) => kind === 'import-statement' && !external);
  return [...new Set([...imported.map(({ path }) => path), ...needed])]
    .sort((first, second) => outputs[second].bytes - outputs[first].bytes)
    .map((path) => `<link rel="modulepreload" href="${basename(path)}" />`)
    .join('');
}

export async function buildPage(): Promise<{ metafile: Metafile }[]> {
  // Chunks are named by their contents, so old ones would pile up.
  await rm(join(DIST, 'renderer'), { recursive: true, force: true });
  const [workbench, worker] = await Promise.all([
    build({ ...FOR_PAGE, entryPoints: { workbench: 'renderer/index.ts' }, splitting: true, plugins: [partsOnWindow] }),
    build({ ...FOR_PAGE, entryPoints: { 'editor-worker': 'monaco-editor/editor/editor.worker.js' } }),
  ]);
  // The page's style sheet has every part's rules, and esbuild also writes one for each part that nothing loads.
  const spare = Object.keys(workbench.metafile.outputs).filter((path) => /(?<!\/workbench)\.css$/.test(path));
  await Promise.all(spare.map((path) => rm(join(ROOT, path))));
  const page = await readFile(join(ROOT, 'renderer/index.html'), 'utf8');
  const links = preloadLinks(workbench.metafile);
  await writeFile(join(DIST, 'renderer/index.html'), page.replace('</head>', `${links}</head>`));
  return [workbench, worker];
}
