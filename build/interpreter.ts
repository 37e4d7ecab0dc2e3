/** Builds `interpreter.pack`: the interpreter's chunks, and a catalogue of the names that each lazy module declares. */
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, type BuildOptions, type Metafile, type Plugin } from 'esbuild';
import { asFunction, chunkImports, chunkName, toAscii } from './chunks';
import { DIST, FOR_NODE, ROOT } from './options';
import { PackWriter } from './pack-writer';
import { framesApart, framesSection, splitChunk } from './pausing/hooks';
import type { Declaration } from './warm-up-thread';

const BASE = 'interpreter/process/base.ts';
/** Importing this from the source declares everything. */
const EVERYTHING = 'interpreter/lib/index.ts';

/** This program touches what most programs do, so that the cached bytecode covers it. */
const WARM_UP = `(ns warm-up (:require [clojure.string :as str]))
(do (defn f [{:keys [a]} & [b]] (let [m (assoc {} :a a)] (cond (nil? b) (update m :a inc) :else #{b}))) nil)
(doseq [x (for [n (range 3) :when (odd? n)] n)]
  (with-out-str (println (->> [x 1.5] (map str) (str/join " ")) (f {:a x}))))
(loop [n 0] (when (< n 2) (recur (+ n (count (filter seq [(.trim " a")]))))))
(do @(future (Thread/sleep 1) (try (mapv f [{:a 1}]) (finally (loop [n 2] (when (and (pos? n) (seq (str n))) (recur (dec n))))))) nil)`;

interface Entry {
  readonly source: string;
  /** Whether the build writes `NAME.cjs`, which starts a thread on this chunk. */
  readonly isThread: boolean;
  /** The build posts this message to the entry while it warms the entry up. */
  readonly message?: unknown;
}

/** These entries hold the interpreter. A shared chunk keeps the bytecode of the last warm-up, so `run` is last. */
export const ENTRIES: Record<string, Entry> = {
  check: { source: 'main/cli/check.ts', isThread: false },
  analysis: { source: 'main/analysis/worker.ts', isThread: true },
  evaluator: { source: 'interpreter/process/evaluator.ts', isThread: true },
  run: {
    source: 'interpreter/process/script-runner.ts',
    isThread: true,
    message: { classpath: ['.'], source: { expression: WARM_UP }, args: [] },
  },
};

/** The modules that the indexes of core, java and lib import, in the order in which they run. */
async function lazyModules(): Promise<string[]> {
  const { metafile } = await build({ ...FOR_NODE, entryPoints: [EVERYTHING], write: false });
  const [{ inputs: sizes }] = Object.values(metafile.outputs);
  const isIndex = (path: string): boolean =>
    /^interpreter\/(core|java|lib)\/.*index\.ts$/.test(path) && !sizes[path]?.bytesInOutput;
  const modulesOf = (path: string): string[] =>
    isIndex(path) ? metafile.inputs[path].imports.flatMap((imported) => modulesOf(imported.path)) : [path];
  return [...new Set(modulesOf(EVERYTHING))];
}

/**
 * Makes every entry import the base first, so that the base is one chunk, and drops the import of all the lazy modules.
 * A lazy module is loaded only for its effects, so its unused exports can be dropped too.
 */
const entriesOnBase: Plugin = {
  name: 'entries-on-base',
  setup(bundler) {
    bundler.onResolve({ filter: /./, namespace: 'file' }, ({ path, kind, resolveDir }) => {
      if (path === '../lib') return { path, namespace: 'nothing' };
      if (kind !== 'entry-point' && (kind !== 'dynamic-import' || !path.startsWith('.'))) return undefined;
      const hasExports =
        kind === 'dynamic-import' || Object.values(ENTRIES).some(({ source }) => path.endsWith(source));
      return { path: join(resolveDir, path), namespace: hasExports ? 'exports' : 'effects' };
    });
    bundler.onLoad({ filter: /./, namespace: 'nothing' }, () => ({ contents: '' }));
    for (const [namespace, use] of Object.entries({ effects: 'import', exports: 'export * from' })) {
      bundler.onLoad({ filter: /./, namespace }, ({ path }) => ({
        contents: `import './${BASE}'; ${use} ${JSON.stringify(path)};`,
        resolveDir: ROOT,
      }));
    }
  },
};

/** Each entry point and each `import()` starts a chunk. */
const CHUNKS = {
  ...FOR_NODE,
  plugins: [framesApart, entriesOnBase, ...FOR_NODE.plugins],
  format: 'esm',
  splitting: true,
  // Such a comment would follow a chunk's exports. The licences ship in NOTICES.txt.
  legalComments: 'none',
  chunkNames: '[hash]',
  outdir: 'dist',
  // A chunk's own address is inside the pack, so the paths in its map need a root.
  sourceRoot: `${pathToFileURL(DIST).href}/`,
  write: false,
} satisfies BuildOptions;

/** Gives a section of the pack for each subject, which lists the chunks that declare each name. */
function catalogueOf(declarations: readonly Declaration[]): Record<string, string> {
  const subjects: Record<string, Map<string, string[]>> = {};
  for (const { subject, name, chunk } of declarations) {
    const names = (subjects[`${subject}.json`] ??= new Map());
    names.set(name, [...new Set(names.get(name)).add(chunk)]);
  }
  return Object.fromEntries(
    Object.entries(subjects).map(([file, names]) => [file, toAscii(JSON.stringify(Object.fromEntries(names)))]),
  );
}

export async function packInterpreter(): Promise<{ metafile: Metafile }> {
  const modules = Object.fromEntries((await lazyModules()).map((path, at) => [`module${at}`, path]));
  const entries = Object.fromEntries(Object.entries(ENTRIES).map(([name, { source }]) => [name, source]));
  const { metafile, outputFiles } = await build({ ...CHUNKS, entryPoints: { ...entries, ...modules } });
  const imports = chunkImports(metafile);
  const code = await framesSection(ROOT);
  for (const { path, text } of outputFiles) {
    const { plain, sections } = splitChunk(chunkName(path), text);
    Object.assign(code, sections, { [basename(path)]: asFunction(plain, imports.get(chunkName(path)) ?? []) });
  }

  const pack = new PackWriter(join(DIST, 'interpreter.pack'));
  await pack.add(code);
  await pack.add(catalogueOf(await pack.warmUp(Object.keys(modules))));
  for (const [name, { message }] of Object.entries(ENTRIES)) await pack.warmUp([name], message);
  return { metafile };
}
