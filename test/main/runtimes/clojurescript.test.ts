import { once } from 'node:events';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../../folders';
import { describeInstalled } from '../../installed';
import { ROOT } from '../processes';
import { RuntimeDriver } from './contract/contract';
import { NO_JVM, startClojure } from './jvm';

function drive(name: string, folder: string) {
  const driver = Object.assign(new RuntimeDriver(), { folder });
  driver.start({ name }, [join(folder, 'src')]);
  onTestFinished(() => driver.supervisor.dispose());
  const inFile = (file: string, mode = 'editor', more = {}) => ({
    mode,
    origin: { file: join(folder, file), line: 1, column: 1 },
    ...more,
  });
  return { driver, inFile };
}

test("the project's nbb evaluates each form in its own namespace, and no Clojure file", async () => {
  const folder = temporaryFolder({ 'src/lib.cljs': '(ns lib) (defn half "Halves." ([] 0) ([n] (/ n 2)))' });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  const { driver, inFile } = drive('nbb', folder);
  const namespaceForm = { code: '(ns app (:require [lib :as l]))', line: 1, column: 1 };
  const inApp = inFile('app.cljs', 'editor', { namespace: 'app', namespaceForm });
  expect(await driver.evaluate('(def x (l/half 1)) x', inApp)).toMatchObject({
    values: ["#'app/x", '0.5'],
    namespace: 'user',
  });
  await driver.evaluate('(ns other)', inFile('other.cljs', 'load'));
  expect(await driver.valueOf('(def y 1)')).toBe("#'user/y");
  expect(await driver.valueOf('(l/half x)', inApp)).toBe('0.25');
  expect(await driver.evaluate('(throw (js/Error. "boom"))')).toMatchObject({
    failure: { message: expect.stringContaining('boom') },
  });
  expect(await driver.supervisor.query({ kind: 'lookup', namespace: 'app', symbol: 'l/half' })).toMatchObject({
    arglists: ['[]', '[n]'],
    doc: 'Halves.',
  });
  expect(await driver.supervisor.query({ kind: 'vars', namespace: 'app' })).toMatchObject([{ name: 'x' }]);
  const own = (await driver.supervisor.query({ kind: 'namespaces' })).filter(({ origin }) => origin === 'project');
  expect(own.map(({ name }) => name).sort()).toEqual(['app', 'lib', 'other', 'user']);
  await expect(driver.evaluate('(/ 1 2)', inFile('a.clj'))).rejects.toThrow(
    'nbb evaluates ClojureScript now, and a.clj is not.',
  );
});

/** It does what shadow-cljs's middleware is documented to do: once a build is chosen, it answers the session's `eval`s itself. */
const SHADOW_STAND_IN = `
(ns shadow.cljs.devtools.api (:require [nrepl.server :as server] [nrepl.transport :as transport] [nrepl.middleware.interruptible-eval :refer [*msg*]]))
(def inside (atom #{}))
(defn active-builds [] #{:app})
(defn node-repl [])
(defn repl [_] (swap! inside conj (:id (meta (:session *msg*)))) nil)
(def usual (server/default-handler))
(defn handle [{:keys [op session code id transport] :as message}]
  (if (and (= op "eval") (@inside session))
    (do (when (= code ":cljs/quit") (swap! inside disj session))
        (transport/send transport {:id id :session session :ns "cljs.user" :status ["done"]
                                   :value (if (.startsWith code "#?") ":script" (str "cljs " code))}))
    (usual message)))
(println (:port (server/start-server :bind "127.0.0.1" :handler handle)))`;

describeInstalled('a stand-in for shadow-cljs', NO_JVM, () => {
  test('is entered when it is joined, and followed out and in again', { timeout: 120_000 }, async () => {
    const folder = temporaryFolder({ 'server.clj': SHADOW_STAND_IN });
    const { child } = startClojure(['server.clj'], folder);
    onTestFinished(() => void child.kill('SIGKILL'));
    mkdirSync(join(folder, '.shadow-cljs'));
    writeFileSync(join(folder, '.shadow-cljs/nrepl.port'), (await once(child.stdout, 'data'))[0]);
    const { driver, inFile } = drive('shadow-cljs', folder);
    expect(await driver.valueOf('(/ 1 2)', inFile('a.cljs'))).toBe('cljs (/ 1 2)');
    await driver.evaluate(':cljs/quit');
    expect([driver.supervisor.status.isClojureScript, await driver.valueOf('(/ 1 2)')]).toEqual([false, '1/2']);
    await expect(driver.evaluate('(/ 1 2)', inFile('a.cljs'))).rejects.toThrow('evaluates Clojure now');
    expect(await driver.evaluate('(shadow.cljs.devtools.api/repl :app)')).toMatchObject({ namespace: 'cljs.user' });
    expect(driver.supervisor.status.isClojureScript).toBe(true);
  });
});
