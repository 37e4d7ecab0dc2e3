// Packs the threads that hold the interpreter into dist/interpreter.pack, which interpreter/process/pack.ts reads.
// The pack has chunks of code, their bytecode, and a catalogue of the names that each chunk declares.
import { once } from 'node:events';
import { rename, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { build } from 'esbuild';

const PACK = join(import.meta.dirname, 'dist/interpreter.pack');
const BASE = 'interpreter/process/base.ts';
/** Importing this from the source declares everything. */
const EVERYTHING = 'interpreter/lib/index.ts';

/** A program that touches what most programs do, so that the bytecode covers it. */
const WARM_UP = `(ns warm-up (:require [clojure.string :as str]))
(do (defn f [{:keys [a]} & [b]] (let [m (assoc {} :a a)] (cond (nil? b) (update m :a inc) :else #{b}))) nil)
(doseq [x (for [n (range 3) :when (odd? n)] n)]
  (with-out-str (println (->> [x 1.5] (map str) (str/join " ")) (f {:a x}))))
(loop [n 0] (when (< n 2) (recur (+ n (count (filter seq [(.trim " a")]))))))`;

/** Each is started once by the build, and sent its `message`. */
export const THREADS = {
  analysis: { entry: 'main/analysis/worker.ts' },
  evaluator: { entry: 'interpreter/process/evaluator.ts' },
  run: {
    entry: 'interpreter/process/script-runner.ts',
    message: { classpath: ['.'], source: { expression: WARM_UP }, args: [] },
  },
};

/** The modules that the indexes of core, java and lib import, in the order in which they run. */
async function partModules(options) {
  const { metafile } = await build({ ...options, entryPoints: [EVERYTHING], write: false });
  const [{ inputs: sizes }] = Object.values(metafile.outputs);
  const isIndex = (path) => /^interpreter\/(core|java|lib)\/.*index\.ts$/.test(path) && !sizes[path]?.bytesInOutput;
  const partsOf = (path) =>
    isIndex(path) ? metafile.inputs[path].imports.flatMap((imported) => partsOf(imported.path)) : [path];
  return [...new Set(partsOf(EVERYTHING))];
}

/** Every entry imports the base first, which makes the base one chunk. Nothing imports all the parts. */
const entriesOnBase = {
  name: 'entries-on-base',
  setup(bundler) {
    bundler.onResolve({ filter: /./, namespace: 'file' }, async ({ path, kind, resolveDir }) => {
      if (path === '../lib') return { path, namespace: 'nothing' };
      if (kind !== 'entry-point' && (kind !== 'dynamic-import' || !path.startsWith('.'))) return undefined;
      return { path: join(resolveDir, path), namespace: kind };
    });
    bundler.onLoad({ filter: /./, namespace: 'nothing' }, () => ({ contents: '' }));
    for (const [namespace, use] of Object.entries({ 'entry-point': 'import', 'dynamic-import': 'export * from' })) {
      bundler.onLoad({ filter: /./, namespace }, ({ path }) => ({
        contents: `import './${BASE}'; ${use} ${JSON.stringify(path)};`,
        resolveDir: import.meta.dirname,
      }));
    }
  },
};

const chunkName = (path) => basename(path, '.js');

/** For each chunk, those that hold what its modules import. esbuild leaves out what is imported only for its effects. */
function chunkImports({ inputs, outputs }) {
  const chunks = Object.entries(outputs).map(([path, output]) => [chunkName(path), Object.keys(output.inputs)]);
  const homes = new Map(chunks.flatMap(([chunk, modules]) => modules.map((module) => [module, chunk])));
  const homesOfImports = (module) =>
    inputs[module].imports.flatMap(({ path, kind }) => (kind === 'dynamic-import' ? [] : (homes.get(path) ?? [])));
  return new Map(
    chunks.map(([chunk, modules]) => [
      chunk,
      [...new Set(modules.flatMap(homesOfImports))].filter((other) => other !== chunk),
    ]),
  );
}

const IMPORT = /^import (?:(\{[^}]*\}|\w+) from )?"([^"]+)";$/gm;
const EXPORTS = /\nexport \{([^}]*)\};\n$/;

/**
 * A module as a function that returns its exports. Its imports become constants, which V8 folds into optimised code.
 * So no module may export a `let`.
 */
function asFunction(code, imported) {
  const loading = (path) => (path.startsWith('.') ? `pack.load("${chunkName(path)}")` : `require("${path}")`);
  const body = code
    .replace(
      IMPORT,
      (_, names, path) => `${names ? `const ${names.replaceAll(' as ', ': ')} = ` : ''}${loading(path)};`,
    )
    .replace(/\bimport\("([^"]+)"\)/g, (_, path) => `Promise.resolve(${loading(path)})`)
    .replace(EXPORTS, (_, names) => `\nreturn {${names.replace(/([\w$]+) as ([\w$]+)/g, '$2: $1')}};`);
  const first = imported.map((chunk) => `pack.load("${chunk}");`).join('');
  return ascii(`(function (pack, require, __dirname) { "use strict"; ${first}\n${body}\n})`);
}

/** esbuild leaves regexes as they are. */
const ascii = (text) =>
  text.replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** A running program keeps the file that it opened, so this is a new one. */
async function writePack(sections) {
  const contents = Object.values(sections).map((section) => Buffer.from(section));
  let end = 0;
  const table = JSON.stringify(
    Object.fromEntries(Object.keys(sections).map((name, at) => [name, [end, (end += contents[at].length)]])),
  );
  await writeFile(`${PACK}.new`, Buffer.concat([Buffer.from(String(table.length).padStart(8) + table), ...contents]));
  await rename(`${PACK}.new`, PACK);
}

/** Runs in a thread of its own. It answers with what the chunks declared, and with their bytecode as it ends. */
const REHEARSAL = `
const { parentPort, workerData: { loader, path, chunks } } = require('node:worker_threads');
const { Pack } = new Function('require', loader + ';return loader')(require);
const [running, declared] = [[], []];
const pack = new (class extends Pack {
  run(chunk) {
    running.push(chunk);
    const exported = super.run(chunk);
    running.pop();
    return exported;
  }
  note(subject, name) {
    if (running.length > 0) declared.push([subject, name, running.at(-1)]);
  }
})(path);
process.on('exit', () => {
  const bytecode = [...pack.scripts].map(([chunk, script]) => [chunk + '.bin', script.createCachedData()]);
  parentPort.postMessage({ declared, bytecode: Object.fromEntries(bytecode) });
});
for (const chunk of chunks) pack.load(chunk);
setImmediate(() => process.exit(0));`;

async function rehearse(loader, chunks, message) {
  const worker = new Worker(REHEARSAL, { eval: true, workerData: { loader, path: PACK, chunks } });
  if (message) worker.postMessage(message);
  let last;
  worker.on('message', (answer) => (last = answer));
  const [code] = await once(worker, 'exit');
  if (code !== 0) throw new Error(`The chunk ${chunks[0]} does not start.`);
  return last;
}

function catalogueOf(declared) {
  const subjects = {};
  for (const [subject, name, chunk] of declared) {
    const names = (subjects[`${subject}.json`] ??= new Map());
    names.set(name, [...new Set(names.get(name)).add(chunk)]);
  }
  return Object.fromEntries(
    Object.entries(subjects).map(([file, names]) => [file, ascii(JSON.stringify(Object.fromEntries(names)))]),
  );
}

/** `options` are those of a bundle for Node. The result is esbuild's. */
export async function packInterpreter(options) {
  const parts = (await partModules(options)).map((path, at) => [`part${at}`, path]);
  const threads = Object.entries(THREADS).map(([name, { entry }]) => [name, entry]);
  const result = await build({
    ...options,
    entryPoints: Object.fromEntries([...threads, ...parts]),
    plugins: [entriesOnBase, ...options.plugins],
    format: 'esm',
    splitting: true,
    chunkNames: '[hash]',
    outdir: 'dist',
    write: false,
  });
  const imports = chunkImports(result.metafile);
  const sections = Object.fromEntries(
    result.outputFiles.map(({ path, text }) => [basename(path), asFunction(text, imports.get(chunkName(path)))]),
  );
  const reader = { entryPoints: ['interpreter/process/pack.ts'], format: 'iife', globalName: 'loader', write: false };
  const [{ text: loader }] = (await build({ ...options, ...reader })).outputFiles;

  await writePack(sections);
  const { declared, bytecode } = await rehearse(
    loader,
    parts.map(([name]) => name),
  );
  await writePack(Object.assign(sections, bytecode, catalogueOf(declared)));
  for (const [name, { message }] of Object.entries(THREADS))
    await writePack(Object.assign(sections, (await rehearse(loader, [name], message)).bytecode));
  return result;
}
