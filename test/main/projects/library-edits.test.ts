import { expect, test } from 'vitest';
import { applyEdits } from '../../../interpreter/syntax/editing/edits';
import { parseWanted } from '../../../main/projects/add-library';
import { editToAdd } from '../../../main/projects/files/library-edits';
import { bestFirst } from '../../../main/projects/maven/versions';

const NEW = 'g/new {:mvn/version "2"}';

/** What lies between « and » is added, and what lies between ‹ and › is removed. */
function check(fileName: string, marked: string, alias?: string) {
  const before = marked.replace(/«[^»]*»|[‹›]/g, '');
  const edit = editToAdd(fileName, before, { library: 'g/new', version: '2' }, alias);
  expect(applyEdits(before, [edit])).toBe(marked.replace(/‹[^›]*›|[«»]/g, ''));
}

test.each<[string, string, string?]>([
  ['goes under the last', `{:deps {a/a {:mvn/version "1"}«\n        ${NEW}»}}`],
  ['follows a comment on the last', `{:deps\n {a/a {} ; why«\n  ${NEW}»\n  ;; more\n  }}`],
  ['follows a discarded one', `{:deps {a/a {}\n        #_#_b/b {}«\n        ${NEW}»}}`],
  ['keeps a table', `{:deps {a/a      {}\n        long/one {}«\n        g/new    {:mvn/version "2"}»}}`],
  ['keeps tabs', `{:deps {\n\t\ta/a {}«\n\t\t${NEW}»\n\t}}`],
  ['fills an empty map', `{:deps {«${NEW}»}}`],
  ['makes :deps', `{:paths ["src"]«\n :deps {${NEW}}»}`],
  ['replaces nil', `{:deps ‹nil›«{${NEW}}»}`],
  ['starts a file of comments', `;; Nothing yet«\n{:deps {${NEW}}}\n»`],
  ['changes only the version', '{:deps {g/new {:exclusions [x/y] :mvn/version ‹"1"›«"2"»}}}'],
  ['replaces another kind of coordinate', '{:deps {g/new ‹{:local/root "x"}›«{:mvn/version "2"}»}}'],
  ['goes into an alias', `{:aliases {:dev {:extra-paths ["d"]«\n                 :extra-deps {${NEW}}»}}}`, 'dev'],
  ['makes an alias', `{:deps {}«\n :aliases {:test {:extra-deps {${NEW}}}}»}`, 'test'],
])('in deps.edn, a library %s', (_, marked, alias) => check('deps.edn', marked, alias));

test.each<[string, string, string?]>([
  [
    'goes under the last',
    '(defproject p "1"\n  :dependencies [[a "1"] ; why«\n                 [g/new "2"]»\n                 ])',
  ],
  ['makes :dependencies', '(defproject p "1"«\n  :dependencies [[g/new "2"]]»)'],
  ['changes only the version', '(defproject p "1" :dependencies [[g/new ‹"1"›«"2"» :exclusions [x]]])'],
  ['gets a version', '(defproject p "1" :dependencies [[g/new« "2"» :scope "test"]])'],
  [
    'joins a composite profile',
    '(defproject p "1" :profiles\n  {:dev [:a«\n         {:dependencies [[g/new "2"]]}»]})',
    'dev',
  ],
  [
    'goes into the map of a composite profile',
    '(defproject p "1" :profiles {:dev [{:dependencies [«[g/new "2"]»]} :a]})',
    'dev',
  ],
  ['goes into a profile', '(defproject p "1" :profiles {:dev {«:dependencies [[g/new "2"]]»}})', 'dev'],
])('in project.clj, a library %s', (_, marked, alias) => check('project.clj', marked, alias));

test.each([
  ['(defproject p "1" :dependencies ~(deps))', 'its :dependencies is not written as a plain vector'],
  ['(defproject p "1" :dependencies [', 'this bracket is never closed'],
])('%s is left alone', (text, reason) => expect(() => check('project.clj', text)).toThrow(reason));

test.each([
  'g/a 1.2',
  ' g/a "1.2" ',
  '[g/a "1.2"]',
  '[g/a “1.2”]',
  'g/a {:mvn/version "1.2"}',
  '{g/a {:mvn/version "1.2"}}',
  'g:a:1.2',
])('%s names a version', (typed) =>
  expect(parseWanted(typed, '/')).toMatchObject({ library: 'g/a', origin: { version: '1.2' } }),
);

test('the newest release is offered before betas and snapshots', () => {
  expect(bestFirst(['1.9', '3-SNAPSHOT', '2.0-beta1', '1.10-jre'])).toEqual([
    '1.10-jre',
    '1.9',
    '2.0-beta1',
    '3-SNAPSHOT',
  ]);
});
