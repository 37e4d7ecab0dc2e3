/** What Reload takes out of a library's atoms, and what it must leave there. */
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { writeFiles } from '../../../folders';
import { ProjectDriver } from './project-driver';

const LIBRARY = `(ns lib)
  (defonce registry (atom {}))
  (defn put [path value] (swap! registry assoc-in path value))
  (defn add [path empty item] (swap! registry update-in path (fnil conj empty) item))
  (def by-delay (delay (put [:delayed :default] 1)))
  (def by-memoize (memoize #(put [:memoized :default] 1)))
  (let [done (atom false)]
    (defn by-flag [] (when (compare-and-set! done false true) (put [:flagged :default] 1))))
  (let [done (volatile! false)]
    (defn by-volatile [] (when-not @done (vreset! done true) (put [:volatile :default] 1))))`;

let project: ProjectDriver;
beforeAll(() => {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'lambent-test-')));
  writeFiles(folder, { 'lib.jar': zipSync({ 'lib.clj': strToU8(LIBRARY) }) });
  project = new ProjectDriver(folder, 'lambent', [join(folder, 'lib.jar')]);
});
afterAll(async () => {
  await project.supervisor.dispose();
  rmSync(project.folder, { recursive: true, force: true });
});

interface Scenario {
  /** What a file does, first and after an edit. */
  first: string;
  edited?: string;
  /** What a second file does, which is loaded after the first and is not edited. */
  other?: string;
  /** What the running program does before the Reload. */
  running?: string;
}

/** `K` is the name of the scenario as a keyword, and the answer is what the registry has under it. */
test.each<[string, Scenario, string]>([
  ['dropped', { first: '(put [K :a] 1) (put [K :b] 2)', edited: '(put [K :b] 3)' }, '{:b 3}'],
  ['emptied', { first: '(put [K :a] 1)' }, 'nil'],
  ['shared', { first: '(put [K :a] 1)', other: '(put [K :b] 2)', running: '(put [K :c] 3)' }, '{:b 2, :c 3}'],
  ['appended', { first: '(add [K] [] :a)', edited: '(add [K] [] :c)', other: '(add [K] [] :b)' }, '[:b :c]'],
  ['registered-twice', { first: '(add [K] #{} :a) (add [K] #{} :b)', other: '(add [K] #{} :a)' }, '#{:a}'],
  ['in-use', { first: '(put [K] {:stop 1 :state :new})', running: '(put [K :state] :up)' }, '{:stop 1, :state :up}'],
  ['once', { first: '(defonce x (put [K] 1))', edited: '(defonce x (put [K] 1))' }, '1'],
  ['delayed', { first: '@by-delay', edited: '@by-delay' }, '{:default 1}'],
  ['memoized', { first: '(by-memoize)', edited: '(by-memoize)' }, '{:default 1}'],
  ['flagged', { first: '(by-flag)', edited: '(by-flag)' }, '{:default 1}'],
  ['volatile', { first: '(by-volatile)', edited: '(by-volatile)' }, '{:default 1}'],
  ['closeable', { first: '(put [K] (doto (java.io.StringWriter.) (.write "open")))' }, 'open'],
  ['with-thread', { first: '(future (Thread/sleep 600000)) (put [K] :started)' }, ':started'],
])('%s', async (name, { first, edited = '', other = '', running = '' }, expected) => {
  const inNamespace = (namespace: string, code: string) =>
    `(ns ${namespace} (:require [lib :refer :all])) ${code.replaceAll('K', `:${name}`)}`;
  project.save({ [`${name}.clj`]: inNamespace(name, first), [`${name}2.clj`]: inNamespace(`${name}2`, other) });
  const loads = [await project.load(`${name}.clj`), await project.load(`${name}2.clj`)];
  expect(loads.map(({ status }) => status)).toEqual(['done', 'done']);
  await project.evaluate(inNamespace('user', running));
  project.save({ [`${name}.clj`]: `${inNamespace(name, edited)} :edited` });
  expect((await project.reload()).failures).toEqual([]);
  expect((await project.evaluate(`(print (or (some-> (:${name} @lib/registry) str) "nil"))`)).out).toBe(expected);
});
