/** One suite for the debugger of every runtime that has one. */
import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { connect, createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import type { RuntimeChoice } from '../../../main/protocol/runtimes';
import { writeFiles } from '../../folders';
import { describeInstalled } from '../../installed';
import { RuntimeDriver } from '../runtimes/contract/contract';
import { NO_JVM, startClojure } from '../runtimes/jvm';
import { breakpointChecks } from './breakpoint-checks';
import { debugging, EAGERLY } from './session';
import { steppingChecks } from './stepping-checks';
import { valueChecks } from './value-checks';

const SAVED = '(ns saved)\r\n(defn bump [n]\r\n  (inc n))\r\n';

function debuggerChecks(choose: (folder: string) => Promise<RuntimeChoice>) {
  const driver = new RuntimeDriver();
  beforeAll(async () => {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'lambent 測試 ')));
    driver.folder = writeFiles(folder, { 'src/saved.clj': SAVED, 'src/early.clj': '(ns early) (defn f [n] (inc n))' });
    driver.start(await choose(folder), [join(folder, 'src')]);
    await driver.evaluate('1', { mode: 'editor', debug: 'record' });
  }, 120_000);
  afterAll(async () => {
    await driver.supervisor?.dispose();
    rmSync(driver.folder, { recursive: true, force: true, maxRetries: 5 });
  });

  steppingChecks(driver);
  breakpointChecks(driver);
  valueChecks(driver);

  test('a breakpoint holds in a file that is required later, and after that file has changed on disk', async () => {
    const session = await debugging(driver, '');
    const file = join(driver.folder, 'src', 'saved.clj');
    const mark = (text: string, line: number) =>
      session.ask({
        kind: 'breakpoints',
        files: [{ file, text, marks: [{ id: 1, line, action: 'pause' }] }],
        exceptions: 'off',
      });
    await mark(SAVED, 3);
    expect(await session.pausesOf("(do (require 'saved) (saved/bump 1))")).toEqual(['reach (inc n) n=1']);
    const changed = `\n${SAVED.replace('[n]', '[n more]')}`;
    writeFiles(driver.folder, { 'src/saved.clj': changed });
    await mark(changed, 4);
    expect(await session.pausesOf('(saved/bump 2)')).toEqual(['reach (inc n) n=2']);
  });
  return driver;
}

describe('the built-in interpreter', () => {
  const driver = debuggerChecks(async () => ({ name: 'lambent' }));

  test('a closure and a record that were made before the breakpoint pause too', async () => {
    const session = await debugging(
      driver,
      '(defprotocol P (f [r]))\n(defrecord R [k] P (f [_]\n (inc k))) ;!\n(def g (memoize (fn [n]\n (dec n)))) ;!',
    );
    expect(await session.pausesOf('(g (f (->R 1)))')).toEqual(['reach (inc k) k=1', 'reach (dec n) n=2']);
  });
});

describeInstalled('a JVM over nREPL', NO_JVM, () => {
  let server: ReturnType<typeof startClojure> | undefined;
  let port = 0;
  afterAll(() => void server?.child.kill('SIGKILL'));
  const driver = debuggerChecks(async (folder) => {
    server = startClojure(['-e', "(require 'early)", '-m', 'nrepl.cmdline'], folder);
    port = Number(/on port (\d+)/.exec(String((await server.firstOutput)[0]))?.[1]);
    return { name: 'nrepl', address: String(port) };
  });

  test('a breakpoint in a closure that was made before it is said to wait for an evaluation', async () => {
    const text = '(def g (memoize (fn [n]\n (dec n)))) ;!';
    const session = await debugging(driver, text);
    expect(session.inactive).toHaveLength(1);
    await session.load(text);
    expect(await session.mark(text)).toEqual([]);
  });

  test('code that was loaded before the connection is never recorded from a newer text', async () => {
    const session = await debugging(driver, '');
    await session.record('(early/f 1)');
    await session.find('(inc n) => 2');
    writeFiles(driver.folder, { 'src/early.clj': '(ns early) (defn f [n] (dec n))' });
    expect(await driver.evaluate('(early/f 1)', { mode: 'editor', debug: 'record' })).toMatchObject({
      values: ['2'],
      err: 'The debugger steps over early/f: its file has changed since it was loaded\n',
    });
  });

  test('after a lost connection the vars are restored, and the paused thread goes on', async () => {
    const sockets: Socket[] = [];
    const tunnel = createServer((near) => {
      const far = connect(port, '127.0.0.1');
      near.pipe(far).pipe(near);
      sockets.push(...[near, far].map((socket) => socket.on('error', () => {})));
    }).listen(0, '127.0.0.1');
    await once(tunnel, 'listening');
    const other = new RuntimeDriver();
    other.start({ name: 'nrepl', address: `127.0.0.1:${Object(tunnel.address()).port}` }, []);
    onTestFinished(() => other.supervisor.dispose().then(() => void tunnel.close()));
    const [file, text] = [join(driver.folder, 'lost.clj'), '(ns lost) (defn f [n]\n (inc n)) (def before f)'];
    await other.evaluate(text, { mode: 'load', origin: { file, line: 1, column: 1 } });
    const files = [{ file, text, marks: [{ id: 1, line: 2, action: 'pause' }] }];
    await other.supervisor.debug({ kind: 'breakpoints', files, exceptions: 'off' });
    await driver.evaluate('(def job (future (lost/f 1)))');
    await other.reaches('paused');
    const state = () => driver.valueOf('[(identical? lost/f lost/before) (deref job 0 :paused)]');
    expect(await state()).toBe('[false :paused]');
    for (const socket of sockets) socket.destroy();
    await expect.poll(state, { ...EAGERLY, interval: 200 }).toBe('[true 2]');
  });
});
