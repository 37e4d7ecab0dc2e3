import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { Codebase } from '../../../interpreter/analysis/codebase';
import { DiskSources } from '../../../main/analysis/disk-sources';
import { affectsConfig, loadConfig } from '../../../main/analysis/lint-config';
import { temporaryFolder, writeFiles } from '../../folders';

afterEach(() => vi.unstubAllEnvs());

const LIBRARY = '(ns lib) (defmacro with [& _]) (defn ^:deprecated old []) (defn f [])';

function lint(files: Record<string, string>, text: string, project = '.') {
  const root = temporaryFolder();
  const folder = join(root, project);
  vi.stubEnv('XDG_CONFIG_HOME', join(root, 'home'));
  writeFiles(root, files);
  writeFiles(folder, { 'src/a.clj': text, 'src/lib.clj': LIBRARY });
  const config = loadConfig(folder);
  const { findings } = new Codebase(new DiskSources(folder, [join(folder, 'src')]), config).analysisOf(
    join(folder, 'src/a.clj'),
  );
  return { root, config, findings, found: findings.map(({ start, end }) => text.slice(start, end)) };
}

const found = (settings: string, text: string) => lint({ '.clj-kondo/config.edn': settings }, text).found;
const off = (linter: string) => `{:linters {:${linter} {:level :off}}}`;

test.each([
  ['unused-binding', '(defn f [x] (let [y 1] 2))'],
  ['unresolved-namespace', '(clojure.set/union) (nope/f)'],
  ['redefined-var', '(defn count []) (def a 1) (def a 2)'],
  ['missing-body-in-when', '(when (read))'],
  ['case-quoted-test', "(case (read) 'a 1)"],
  ['case-duplicate-test', '(case (read) 1 1 1 2)'],
  ['duplicate-map-key', '(prn {:a 1 :a 2})'],
  ['duplicate-set-key', '(prn #{1 1})'],
  ['unresolved-symbol', '(defn f [] (g)) (defn g [])'],
])("clj-kondo's %s turns our rules off, in its file and in a note", (linter, text) => {
  expect(found('{}', text)).not.toEqual([]);
  expect(found(off(linter), text)).toEqual([]);
  expect(found('{}', `(ns a {:clj-kondo/ignore [:${linter}]}) ${text}`)).toEqual([]);
});

test('its shadowed-var is another rule than ours, which keeps its name in our own notes', () => {
  expect(found(off('shadowed-var'), '#_{:clj-kondo/ignore [:shadowed-var]} (defn count [])')).toEqual(['count']);
  expect(found('{}', '#_{:lambent/ignore [:shadowed-var]} (defn count [])')).toEqual([]);
  expect(found('{}', '#_{:lambent/ignore [:unused-binding]} (defn f [x])')).toEqual(['x']);
});

test.each([
  ['{:unresolved-symbol {:exclude [x]}}', '[x y]', ['y']],
  ['{:unresolved-symbol {:exclude [(clojure.core/prn [x]) (clojure.core/str)]}}', '(prn x y) (str z) x', ['y', 'x']],
  ['{:unresolved-symbol {:exclude-patterns ["^\\\\?" "(" "(?i)\\\\Qz\\\\E"]}}', '[?x y Z]', ['y']],
  ['{:unresolved-namespace {:exclude [p]}}', '[p/x q/x]', ['q/x']],
  ['{:unresolved-var {:exclude [lib/x]}}', '(ns a (:require [lib :as l])) [l/x l/y]', ['l/y']],
  [
    '{:unused-namespace {:exclude [".*\\\\.set$" lib]}}',
    '(ns a (:require [clojure.set :as s] [clojure.zip :as z] [lib :as l]))',
    ['clojure.zip'],
  ],
  ['{:unused-referred-var {:exclude {lib [with]}}}', '(ns a (:require [lib :refer [f with old]])) (f)', ['old']],
  ['{:unused-private-var {:exclude [a/f]}}', '(ns a) (defn- f []) (defn- g [])', ['g']],
  [
    '{:deprecated-var {:exclude {lib/old {:defs [a/f]}}}}',
    '(ns a (:require lib)) (defn f [] (lib/old)) (defn g [] (lib/old))',
    ['lib/old'],
  ],
  ['{:invalid-arity {:skip-args [clojure.core/prn]}}', '(prn (inc)) (dec)', ['(dec)']],
  [
    '{:unused-binding {:exclude-destructured-as true :exclude-destructured-keys-in-fn-args true :exclude-patterns ["^this"]}}',
    '(defn f [this {:keys [k] :as m} x])',
    ['x'],
  ],
])('%s excludes just what it names', (linters, text, left) =>
  expect(found(`{:linters ${linters}}`, text)).toEqual(left),
);

test.each([
  ['{:ignore [:unresolved-symbol]}', '(ns a) x (inc)', ['(inc)']],
  ['{:config-in-ns {a {:ignore true}}}', '(ns a) x (ns b) y', ['y']],
  [`{:ns-groups [{:pattern "^a" :name g}] :config-in-ns {g ${off('unresolved-symbol')}}}`, '(ns a) x (ns b) y', ['y']],
  ['{}', `(ns a {:clj-kondo/config '${off('unresolved-symbol')}}) x (inc)`, ['(inc)']],
  [off('unresolved-symbol'), "(ns ^{:clj-kondo/config '{:linters {:unresolved-symbol {:level :error}}}} a) x", ['x']],
  ['{:config-in-call {clojure.core/prn {:ignore [:unresolved-symbol]}}}', '(prn x) y', ['y']],
  [`{:config-in-comment ${off('unresolved-symbol')}}`, '(comment x) y', ['y']],
  ['{:skip-comments true}', '(comment x) y', ['y']],
  ['{:exclude-files "^src/a\\\\.clj$"}', '(prn x)', []],
  [
    '{:config-in-ns {a {:lint-as {lib/with clojure.core/let}}}}',
    '(ns a (:require lib)) (defn f [] (lib/with [x 1] [x y]))',
    ['y'],
  ],
  ['{}', "(defmacro m {:clj-kondo/lint-as 'clojure.core/let} [& _]) (defn f [] (m [x 1] [x y]))", ['y']],
])('%s holds where it says', (settings, text, left) => expect(found(settings, text)).toEqual(left));

test('a level of clj-kondo lowers ours and never raises it, and lambent.edn has the last word', () => {
  const kondo =
    '{:linters {:unresolved-symbol {:level :warning} :unused-binding {:level :error} :invalid-arity {:level :off}}}';
  const files = { '.clj-kondo/config.edn': kondo, 'lambent.edn': '{:lint {:rules {:invalid-arity :info}}}' };
  expect(lint(files, '(let [y x] (inc))').findings.map(({ severity }) => severity)).toEqual([
    'warning',
    'warning',
    'info',
  ]);
});

test("the user's file, :config-paths and the exports of libraries are merged under the project's", () => {
  const excluding = (name: string, more = '') => `{:linters {:unresolved-symbol {:exclude [${name}]}} ${more}}`;
  const files = {
    'home/clj-kondo/config.edn': excluding('p'),
    'shared/config.edn': excluding('q', ':config-paths ["../.clj-kondo" "."]'),
    '.clj-kondo/some/lib/config.edn': excluding('r'),
    '.clj-kondo/imports/other/lib/config.edn': excluding('s'),
    '.clj-kondo/config.edn': excluding('t', ':config-paths ["../shared"]'),
  };
  const left = (own: string) => lint({ ...files, '.clj-kondo/config.edn': own }, '(prn p q r s t u)').found;
  expect(lint(files, '(prn p q r s t u)', 'modules/one').found).toEqual(['u']);
  expect(left('{:config-paths ^:replace [] :auto-load-configs false}')).toEqual('pqrstu'.split(''));
  expect(left('{:linters {:unresolved-symbol {:exclude ^:replace [u]}}}')).toEqual('pqrst'.split(''));
  const { root, config } = lint(files, '');
  const changed = ['shared/config.edn', '.clj-kondo/new/lib/config.edn', '.clj-kondo/.cache/x', 'src/config.edn'];
  expect(changed.map((path) => affectsConfig(config, root, join(root, path)))).toEqual([true, true, false, false]);
});

test('a file that cannot be read as a map is named, and the others still hold', () => {
  const { config, found } = lint(
    { '.clj-kondo/config.edn': '{:linters {', 'home/clj-kondo/config.edn': off('unresolved-symbol') },
    '(prn x)',
  );
  expect(config.kondoProblems).toEqual([expect.stringMatching(/config\.edn is not used\. This \{ is never closed\.$/)]);
  expect(found).toEqual([]);
});
