// The pack of the threads that hold the interpreter. It also has a catalogue of the names that each part declares.
import { join } from 'node:path';
import { build } from 'esbuild';
import { ascii, PackWriter } from './build-pack.mjs';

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
      return { path: join(resolveDir, path), namespace: kind === 'dynamic-import' ? 'exports' : 'effects' };
    });
    bundler.onLoad({ filter: /./, namespace: 'nothing' }, () => ({ contents: '' }));
    for (const [namespace, use] of Object.entries({ effects: 'import', exports: 'export * from' })) {
      bundler.onLoad({ filter: /./, namespace }, ({ path }) => ({
        contents: `import './${BASE}'; ${use} ${JSON.stringify(path)};`,
        resolveDir: import.meta.dirname,
      }));
    }
  },
};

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
  const parts = Object.fromEntries((await partModules(options)).map((path, at) => [`part${at}`, path]));
  const threads = Object.fromEntries(Object.entries(THREADS).map(([name, { entry }]) => [name, entry]));
  const pack = new PackWriter('interpreter.pack', options);
  const result = await pack.addCode({ ...threads, ...parts }, [entriesOnBase]);
  await pack.add(catalogueOf(await pack.rehearse(Object.keys(parts))));
  for (const [name, { message }] of Object.entries(THREADS)) await pack.rehearse([name], message);
  return result;
}
