import { join } from 'node:path';
import { zipSync } from 'fflate';
import { afterEach, expect, test, vi } from 'vitest';
import { check, type CheckOptions } from '../../../main/cli/check';
import { fmt } from '../../../main/cli/fmt';
import { sourceFiles } from '../../../main/cli/source-files';
import { temporaryFolder, type FileTree } from '../../folders';

afterEach(() => vi.restoreAllMocks());

async function run(files: FileTree, options?: CheckOptions, path = '.') {
  const folder = temporaryFolder(files);
  const [out, err] = [vi.spyOn(console, 'log'), vi.spyOn(console, 'error')].map((spy) =>
    spy.mockClear().mockImplementation(() => {}),
  );
  const code = await check(await sourceFiles([join(folder, path)]), options);
  const text = (spy: typeof out) => spy.mock.calls.join('\n').replaceAll(`${folder}/`, '');
  return { code, out: text(out), err: text(err) };
}

test('prints JSON, counted from 1, and fails on an error', async () => {
  const { code, out } = await run({ 'a.clj': Buffer.from('\ufeff(def é 1)\r\n(inc q é)', 'utf16le') }, { json: true });
  expect(code).toBe(1);
  expect(JSON.parse(out)[1]).toEqual({
    file: 'a.clj',
    line: 2,
    column: 6,
    endLine: 2,
    endColumn: 7,
    severity: 'error',
    rule: 'unresolved-symbol',
    message: 'q is not defined. Bind q with let or as a parameter, or define it with def.',
  });
});

test('a warning fails only with --strict', async () => {
  const files = { 'a.clj': '(let [a 1] 2)' };
  expect(await run(files)).toMatchObject({
    code: 0,
    out: 'a.clj:1:7: warning: a is never used. [unused-binding]\n0 errors and 1 warning in 1 file.',
  });
  expect((await run(files, { strict: true })).code).toBe(1);
});

test("sees the project's other files and its jars", async () => {
  const { out } = await run(
    {
      'deps.edn': '{:paths ["src"] :deps {x/x {:local/root "x.jar"}}}',
      'x.jar': zipSync({ 'in_jar/core.clj': Buffer.from('(ns in-jar.core) (defn f [a] a)') }),
      'src/lib.clj': '(ns lib) (defn g [])',
      'src/a.clj': '(ns a (:require [in-jar.core :as j] lib))\n(j/f)\n(lib/g 1)',
    },
    {},
    'src/a.clj',
  );
  expect(out.match(/^\S+ error/gm)).toEqual(['src/a.clj:2:1: error', 'src/a.clj:3:1: error', '2 error']);
});

test('obeys lambent.edn, and reports what is wrong with it', async () => {
  const { code, out, err } = await run(
    { 'deps.edn': '{}', 'lambent.edn': '{:lint {:rules {:unresolved-symbol :off :nope :off}}}', 'a.clj': 'typo' },
    { json: true },
  );
  expect({ code, out, err }).toEqual({ code: 1, out: '[]', err: 'lambent.edn: There is no rule named :nope.' });
});

test('reports a binary file, and goes on', async () => {
  const { code, out, err } = await run({ 'a.clj': new Uint8Array([0, 0, 0, 0, 1]), 'b.clj': '(inc)' });
  expect([code, err]).toEqual([1, 'Cannot check a.clj: it is a binary file, not text.']);
  expect(out).toContain('b.clj:1:1: error');
});

test('a file that no longer fits its namespace is a problem there, and at each require', async () => {
  const { out } = await run({
    'deps.edn': '{}',
    'src/app/tools.clj': '(ns app.util)',
    'src/app/core.clj': '(ns app.core (:require app.util))',
    'script.clj': '(ns any.name (:require tools.build))',
  });
  expect(out.split('\n')).toEqual([
    expect.stringMatching(/^src.app.core.clj:1:24: warning: The namespace app.util cannot be found/),
    expect.stringMatching(/^src.app.tools.clj:1:5: warning: .* Name the file app.util.clj, or the namespace app.tools/),
    '0 errors and 2 warnings in 4 files.',
  ]);
});

test('a namespace that cannot be found is a problem only when every library is at hand', async () => {
  const code = `(ns x (:require [no.such.thing :as n] clojure.inspector)) (n/f) (clojure.inspector/inspect 1) (try (require 'optional) (catch Exception _))`;
  const messages = async (files) =>
    JSON.parse((await run({ ...files, 'src/x.clj': code }, { json: true })).out).map(({ message }) => message);
  expect(await messages({ 'deps.edn': '{}' })).toEqual([
    'The namespace no.such.thing cannot be found. No source folder or library has no/such/thing.clj.',
  ]);
  expect(await messages({ 'deps.edn': '{:deps {no/such {:mvn/version "1"}}}' })).toEqual([]);
});

test("escape codes in a file's name are shown, and not obeyed", async () => {
  const { out, err } = await run({ 'a\x1b[2J.clj': '(inc)', 'b\x1b[2J.clj': new Uint8Array(5) });
  expect(out).toContain('a␛[2J.clj:1:1: error');
  expect(err).toContain('Cannot check b␛[2J.clj');
  expect(await fmt([temporaryFolder({ 'c\x1b[2J.clj': '(a\nb)' })], { check: true })).toBe(1);
  expect(vi.mocked(console.error).mock.lastCall[0]).toContain('c␛[2J.clj:2:1');
});

test("a linter's hook does not stand in for the library of its name", async () => {
  const files = { '.clj-kondo/lib/core.clj': '(ns lib.core)', 'src/a.clj': '(ns a (:require lib.core)) (lib.core/f)' };
  expect((await run(files)).out).not.toContain('error:');
});

test('a sample is held to the library beside it only if it has that on its classpath', async () => {
  const code = '(ns app (:require lib)) (lib/gone) (lib/f 1)';
  const { out } = await run({
    'lib/deps.edn': '{}',
    'lib/src/lib.clj': '(ns lib) (defn f [])',
    'new/deps.edn': '{:deps {my/lib {:local/root "../lib"}}}',
    'new/src/app.clj': code,
    'old/deps.edn': '{:deps {my/lib {:mvn/version "0.1"}}}',
    'old/src/app.clj': code,
  });
  expect(out.match(/^\S+ \w+/gm)).toEqual(['new/src/app.clj:1:26: error', 'new/src/app.clj:1:36: error', '2 errors']);
});

test('a file that a tool loads gets a warning for names that only the tool can have', async () => {
  const { out } = await run({
    'deps.edn': '{:paths ["src"]}',
    'eastwood.clj': '(disable-warning {:linter :deprecations})',
    'misspelt.clj': '(printn 1)',
    'script.clj': '(println 1) (disable-warning {})',
    'src/a.clj': '(disable-warning {})',
    'src/b/facts.clj': '(checks 1)',
  });
  expect(out.match(/^\S+ \w+(?=:)/gm)).toEqual([
    'eastwood.clj:1:2: warning',
    'misspelt.clj:1:2: error',
    'script.clj:1:14: error',
    'src/a.clj:1:2: error',
    'src/b/facts.clj:1:2: warning',
  ]);
});
