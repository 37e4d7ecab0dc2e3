// What static analysis costs for a 10,000-line file and for a folder of 20,000 Clojure files.
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import { BASE_FILE, baseText, largeProject } from './large-project.mjs';
import { DIST, folderWith, functions, medianOf, project, report, timeOf } from './measuring.mjs';

const folder = folderWith(project(20_000));
const worker = new Worker(join(DIST, 'analysis.cjs'));
const analysis = createBirpc(
  {},
  {
    post: (message) => worker.postMessage(message),
    on: (listener) => worker.on('message', listener),
    serialize: JSON.stringify,
    deserialize: JSON.parse,
    timeout: -1,
  },
);

const show = (what, milliseconds) => report(what, milliseconds, 'ms');
const typical = (action) => medianOf(15, (round) => timeOf(() => action(round)));

const file = join(folder, 'open.clj');
const small = '(ns open (:require [p7.f7 :as seven]))\nseven/only-7';
const edit = (text) => analysis.syncBuffers([{ file, text }]);
const first = async () => {
  await analysis.configure({ folder, classpath: [folder] });
  await edit(small);
  await analysis.problemsIn(file);
};
show('20,000 files: the first problems, from a cold start', await timeOf(first));
show('20,000 files: the first search for references', await timeOf(() => analysis.referencesAt(file, small.length)));
const searching = timeOf(() => analysis.findSymbols('only-1234'));
show(
  '20,000 files: a hover during the first symbol search',
  await typical(() => analysis.subjectAt(file, small.length)),
);
show('20,000 files: the first symbol search', await searching);
show('20,000 files: a later symbol search', await typical((round) => analysis.findSymbols(`only-${round}9`)));

const large = functions(2500);
const afterEdit = (ask) =>
  typical(async (round) => {
    const text = `${large}(total-${round}`;
    await edit(`${text} [])`);
    await ask(text.length);
  });
show('10,000 lines: problems after an edit', await afterEdit(() => analysis.problemsIn(file)));
show('10,000 lines: completion after an edit', await afterEdit((offset) => analysis.suggestionsAt(file, offset)));

/** With `isBroken`, each file also has a typo, an unknown alias and a require that cannot be found. */
async function growthCosts(namespaceCount, isBroken) {
  const mistakes = (name) => (isBroken && name.includes('/p') ? "(require 'app.gone) (totl) (core/f)" : '');
  const files = Object.entries(largeProject(namespaceCount)).map(([name, text]) => [name, text + mistakes(name)]);
  const root = folderWith(Object.fromEntries(files));
  const [base, text] = [join(root, BASE_FILE), baseText(1)];
  await analysis.configure({ folder: root, classpath: [join(root, 'src')] });
  await analysis.syncBuffers([{ file: base, text }]);
  return [
    await timeOf(() => analysis.problemsInFolder()),
    await timeOf(() => analysis.referencesAt(base, text.indexOf('scale'))),
  ];
}

for (const isBroken of [false, true]) {
  const [few, many] = [await growthCosts(300, isBroken), await growthCosts(3000, isBroken)];
  for (const [at, what] of ['all problems', 'references'].entries())
    report(`3,000 namespaces against 300${isBroken ? ', with mistakes' : ''}: ${what}`, many[at], 'ms', few[at]);
}

await worker.terminate();
