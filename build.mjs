// Bundles each process into dist/. Arguments name the bundles to build; with none, all are built.
import { copyFile, mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { packInterpreter, THREADS } from './build-interpreter.mjs';
import { PackWriter } from './build-pack.mjs';

const DIST = join(import.meta.dirname, 'dist');
const shared = { absWorkingDir: import.meta.dirname, bundle: true, metafile: true, logLevel: 'warning' };

/** Packages that ship a program, or that are large and needed rarely, are loaded from node_modules. */
const external = ['electron', '@js-joda/core', '@vscode/ripgrep', 'fflate', 'iconv-lite', 'trash'];

/** A table is copied beside the bundles, and importing it gives the function that reads it. */
const tables = {
  name: 'tables',
  setup: (bundler) =>
    bundler.onLoad({ filter: /\.txt$/ }, async ({ path }) => {
      await mkdir(DIST, { recursive: true });
      await copyFile(path, join(DIST, basename(path)));
      const place = `require('node:path').join(__dirname, ${JSON.stringify(basename(path))})`;
      return { contents: `export default () => require('node:fs').readFileSync(${place}, 'utf8');` };
    }),
};

const inNode = {
  ...shared,
  platform: 'node',
  target: 'node20',
  // The `main` of jsonc-parser hides its imports from a bundler.
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  loader: { '.clj': 'text', '.lisp': 'text', '.el': 'text', '.rktl': 'text' },
  plugins: [tables],
  external,
};

const forNode = (name, entry) => build({ ...inNode, entryPoints: [entry], outfile: `dist/${name}.cjs` });

async function packCommands() {
  const pack = new PackWriter('commands.pack', inNode);
  const result = await pack.addCode({ commands: 'main/cli/commands.ts' });
  await pack.rehearse(pack.chunks);
  return result;
}

const forPage = (entryPoints, splitting) =>
  build({
    ...shared,
    entryPoints,
    splitting,
    outdir: 'dist/renderer',
    format: 'esm',
    minify: true,
    // Parinfer names this module in a branch that only its own tests take.
    external: ['assert'],
    loader: { '.ttf': 'file', '.woff2': 'file' },
  });

async function buildPage() {
  // Chunks are named by their contents, so old ones would pile up.
  await rm(join(DIST, 'renderer'), { recursive: true, force: true });
  const results = await Promise.all([
    forPage({ workbench: 'renderer/index.ts' }, true),
    forPage({ 'editor-worker': 'monaco-editor/editor/editor.worker.js' }, false),
  ]);
  // Named in the page, the chunks that it needs at once are fetched and parsed side by side.
  const { outputs } = results[0].metafile;
  const needed = Object.keys(outputs).filter((path) =>
    /^renderer\/(index\.ts|compose\.tsx)$/.test(outputs[path].entryPoint),
  );
  const imported = needed
    .flatMap((path) => outputs[path].imports)
    .filter(({ kind, external }) => kind === 'import-statement' && !external);
  const preloads = [...new Set([...imported.map(({ path }) => path), ...needed])].map(
    (path) => `<link rel="modulepreload" href="${basename(path)}" />`,
  );
  const page = await readFile(join(import.meta.dirname, 'renderer/index.html'), 'utf8');
  await writeFile(join(DIST, 'renderer/index.html'), page.replace('</head>', `${preloads.join('')}</head>`));
  return results;
}

const bundles = {
  cli: () =>
    Promise.all([
      forNode('cli', 'main/cli/lambent.ts'),
      packCommands(),
      forNode('projects', 'main/projects/project.ts'),
    ]),
  electron: () =>
    Promise.all([
      forNode('electron-main', 'main/electron/main.ts'),
      // A sandboxed preload script has none of Node's modules, and this platform makes an import of one an error.
      build({
        ...shared,
        entryPoints: ['main/electron/preload.ts'],
        outfile: 'dist/preload.cjs',
        platform: 'browser',
        format: 'cjs',
        external: ['electron'],
      }),
    ]),
  interpreter: () =>
    Promise.all([
      packInterpreter(inNode),
      forNode('relay', 'interpreter/process/relay.ts'),
      forNode('check', 'main/cli/check.ts'),
      ...Object.keys(THREADS).map((name) => forNode(name, 'interpreter/process/thread-entry.ts')),
    ]),
  renderer: buildPage,
};

async function noticeOf(folder) {
  const read = (name) => readFile(join(import.meta.dirname, folder, name), 'utf8');
  const { name, version, license } = JSON.parse(await read('package.json'));
  const files = await readdir(join(import.meta.dirname, folder));
  const texts = await Promise.all(files.filter((file) => /^(licen[cs]e|notice|third.?party)/i.test(file)).map(read));
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

/** A bundle drops the licence files of its packages, so they are gathered here. */
async function writeNotices(results) {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = await Promise.all([...folders].sort((a, b) => a.localeCompare(b)).map(noticeOf));
  const text = ['Lambent includes the packages below, each under its own licence.', ...notices];
  await writeFile(new URL('dist/NOTICES.txt', import.meta.url), text.join(`\n\n${'='.repeat(80)}\n`));
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(bundles);
const unknown = names.find((name) => !Object.hasOwn(bundles, name));
if (unknown) {
  console.error(`There is no bundle named ${unknown}. The bundles are ${Object.keys(bundles).join(', ')}.`);
  process.exit(2);
}
const results = await Promise.all(names.map((name) => bundles[name]()));
if (process.argv.length === 2) await writeNotices(results.flat());
