/** The client with no helper code, against our own server. So each is checked by the other. */
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { ROOT } from '../../processes';
import { CLOJURE } from './clojure';
import { describeContract } from './contract';

let server: ChildProcess | undefined;
afterAll(() => void server?.kill());

describeContract(
  {
    title: 'lambent nrepl, found by its port file',
    snippets: CLOJURE,
    choose: async (cwd) => {
      const { stdout } = (server = spawn(process.execPath, [join(ROOT, 'dist/cli.cjs'), 'nrepl'], { cwd }));
      await once(stdout, 'data');
      return { name: 'nrepl' };
    },
  },
  (driver) => {
    test('lists a large namespace, with docs and arities', async () => {
      expect(await driver.supervisor.query({ kind: 'vars', namespace: 'clojure.core' })).toContainEqual(
        expect.objectContaining({ name: 'frequencies', arglists: ['[coll]'], doc: expect.stringContaining('map') }),
      );
    });

    test('says why it has no inspector', () => {
      const { capabilities, lacks } = driver.supervisor.status;
      expect(capabilities).not.toContain('inspect');
      expect(lacks.inspect).toContain('JVM Clojure');
    });

    test("the editor's code runs in the buffer's namespace, which is made first", async () => {
      const namespaceForm = { code: '(ns fresh (:require [clojure.set :as sets]))', line: 1, column: 1 };
      const result = await driver.evaluate('[(str *ns*) (sets/union)]', {
        mode: 'editor',
        namespace: 'fresh',
        namespaceForm,
      });
      expect(result).toMatchObject({ values: ['["fresh" #{}]'], namespace: 'user' });
    });
  },
);
