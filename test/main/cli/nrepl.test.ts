import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';
import { encode } from '../../../main/runtimes/nrepl/bencode';
import { Connection } from '../../../main/runtimes/nrepl/connection';
import { temporaryFolder } from '../../folders';
import { describeInstalled } from '../../installed';
import { LONG_TIMEOUT } from '../processes';
import { NO_JVM, startClojure } from '../runtimes/jvm';
import { lambent, serving } from './lambent';

async function startServer(files = {}) {
  const cwd = temporaryFolder(files);
  const server = await serving(['nrepl'], { cwd });
  const portFile = join(cwd, '.nrepl-port');
  return { ...server, cwd, portFile, port: Number(readFileSync(portFile, 'utf8')) };
}

function dial(port: number) {
  const connection = new Connection({ host: '127.0.0.1', port }, { stray: () => {}, closed: () => {} });
  onTestFinished(() => connection.close());
  return connection;
}

describeInstalled("nREPL's own client", NO_JVM, () => {
  test("gets the answers that nREPL's own server gives it", async () => {
    const { port, cwd } = await startServer();
    const { child } = startClojure([join(import.meta.dirname, 'nrepl-conversation.clj'), String(port)], cwd);
    onTestFinished(() => void child.kill('SIGKILL'));
    const [theirs, ours] = (await text(child.stdout)).split('=====\n');
    expect(theirs).toContain('unknown-session');
    expect(ours).toBe(theirs);
  });
});

test('it announces its port, serves lambent repl, and withdraws the port when it ends', async () => {
  const { child, ended, port, portFile, cwd, url } = await startServer();
  expect(url).toBe(`nREPL server started on port ${port} on host 127.0.0.1 - nrepl://127.0.0.1:${port}`);
  expect(await lambent(['repl', '--connect', `127.0.0.1:${port}`], { input: '(def n 2)\n(read-line)\nhi\n' })).toEqual({
    code: 0,
    stdout: '#\'user/n\n"hi"\n',
    stderr: '',
  });
  const failing = await lambent(['repl', '--connect'], { cwd, input: '(/ n 0) n' });
  expect(failing).toMatchObject({ code: 1, stdout: '2\n', stderr: expect.stringMatching(/^REPL:1:1: Divide by zero/) });
  expect(await lambent(['nrepl', '--port', String(port)])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('in use'),
  });
  child.kill();
  expect([(await ended).code, existsSync(portFile)]).toEqual([0, false]);
  expect(await lambent(['repl', '--connect', String(port)], { input: '1' })).toMatchObject({
    code: 1,
    stderr: `Cannot connect to localhost:${port}: nothing is listening there.\n`,
  });
});

test('a malformed or oversized message, or a client that leaves while asked for input, harms nobody else', async () => {
  const { port } = await startServer();
  const bystander = dial(port);
  for (const bytes of ['POST / HTTP/1.1\r\n\r\nd2:op4:eval4:code1:1e', 'd2:op4:eval4:code99999999:']) {
    const socket = connect(port, '127.0.0.1');
    socket.write(bytes);
    expect(await text(socket).catch(() => '')).toBe('');
  }
  const leaver = connect(port, '127.0.0.1');
  leaver.write('d4:code11:(read-line)2:op4:evale');
  await once(leaver, 'data');
  leaver.destroy();
  expect((await bystander.request({ op: 'eval', code: '(+ 1 2)' }))[0].value).toBe('3');
});

test.runIf(process.platform === 'linux' && process.getuid() === 0)(
  'another user of the machine can evaluate nothing, even by leaving at once',
  async () => {
    const { port, cwd, child } = await startServer();
    const request = JSON.stringify(encode({ op: 'eval', code: '(spit "ran" "")' }).toString());
    const asAnotherUser = (then: string) => {
      const sending = `const socket = net.connect(${port}, '127.0.0.1', () => socket.write(${request}, () => ${then}))`;
      return promisify(execFile)(process.execPath, ['-e', `process.setuid(65534); ${sending}.on('error', () => {})`]);
    };
    await asAnotherUser('socket.resume()');
    // The server is held back, so that it meets these two connections only when they have gone.
    child.kill('SIGSTOP');
    await Promise.all([asAnotherUser('socket.destroy()'), asAnotherUser('socket.resetAndDestroy()')]).finally(() =>
      child.kill('SIGCONT'),
    );
    expect((await dial(port).request({ op: 'eval', code: '(Thread/sleep 200) 1' }))[1].value).toBe('1');
    expect(existsSync(join(cwd, 'ran'))).toBe(false);
  },
);

test('an interrupt also ends the loop of a client that has gone, which would hold everyone up', async () => {
  const { port, cwd } = await startServer();
  const [leaver, stayer] = [dial(port), dial(port)];
  const session = (await stayer.request({ op: 'clone' }))[0]['new-session'];
  const code = '(try (println 1) (flush) (while true) (finally (spit "ended" "")))';
  await leaver.exchange({ op: 'eval', code }, ({ out }) => out);
  leaver.close();
  // An interrupt that comes before the server has seen the client go ends only the waiting evaluation.
  await vi.waitUntil(async () => {
    const waiting = stayer.request({ op: 'eval', session, code: '1' });
    await stayer.request({ op: 'interrupt', session });
    await waiting;
    return existsSync(join(cwd, 'ended'));
  }, LONG_TIMEOUT);
  expect((await stayer.request({ op: 'eval', session, code: '2' }))[0].value).toBe('2');
});

test.each([
  ['--connect', 'nowhere'],
  ['--runtime', 'cobol'],
  ['--connect', '1', '--runtime', 'java'],
])('repl %s %s is wrong usage', async (...args) => expect((await lambent(['repl', ...args])).code).toBe(2));

const SHOP = {
  'deps.edn': '{:paths ["src" "test"]}',
  'src/shop.clj': '(ns shop)\n(defn share "Divides." ([n] (share n 0)) ([{:keys [n]} by]\n  (/ n by)))',
  'test/shop_test.clj': `(ns shop-test (:require [clojure.test :refer :all] shop))
(deftest good (println "noise") (is true))
(deftest ^:slow bad (testing "sums" (is (= 1 2))))
(deftest boom (is (shop/share {:n 1})))`,
};

test('it answers what CIDER, Calva and Conjure ask', async () => {
  const { port, cwd } = await startServer(SHOP);
  const connection = dial(port);
  const session = (await connection.request({ op: 'clone' }))[0]['new-session'];
  const ask = async (op: string, fields = {}) =>
    Object.assign({}, ...(await connection.request({ op, session, ...fields })));
  const file = join(cwd, 'src/shop.clj');

  expect((await ask('ns-path', { ns: 'shop' })).path).toBe(file);
  const all = await ask('cider/test-all', { 'load?': 'true' });
  expect(all.summary).toEqual({ ns: 1, var: 3, test: 3, pass: 1, fail: 1, error: 1 });
  expect(all.results['shop-test'].bad).toMatchObject([
    { type: 'fail', context: 'sums', expected: '1\n', actual: '2\n', line: 3 },
  ]);
  expect((await ask('test-stacktrace', { ns: 'shop-test', var: 'boom', index: 0 })).message).toBe('Divide by zero');
  const ran = async (op: string, fields = {}) => Object.keys((await ask(op, fields)).results['shop-test']).sort();
  expect(await ran('retest')).toEqual(['bad', 'boom']);
  expect(await ran('test', { ns: 'shop-test', tests: [], exclude: [':slow'] })).toEqual(['boom', 'good']);
  expect(
    await ran('test-var-query', { 'var-query': { 'ns-query': { exactly: ['shop-test'] }, search: 'goo' } }),
  ).toEqual(['good']);

  expect((await ask('complete', { symbol: 'shop/sh' })).completions).toMatchObject([{ candidate: 'shop/share' }]);
  expect(await ask('info', { ns: 'shop', symbol: 'share' })).toMatchObject({
    doc: 'Divides.',
    line: 2,
    'arglists-str': '[n]\n[{:keys [n]} by]',
  });
  expect((await ask('info', { sym: 'nope' })).status).toContain('no-info');
  expect((await ask('cider/eldoc', { sym: 'shop/share' })).eldoc).toEqual([['n'], ['{:keys [n]}', 'by']]);
  expect((await ask('ns-list', { 'filter-regexps': ['^clojure', 'test'] }))['ns-list']).toEqual(['shop', 'user']);
  expect(await ask('info', { symbol: 'shop' })).toMatchObject({
    ns: 'shop',
    file: expect.stringMatching(/shop\.clj$/),
  });
  expect((await ask('classpath')).classpath).toContain(join(cwd, 'test'));
  expect((await ask('macroexpand', { expander: 'macroexpand-1', code: '(when a b) ; why' })).expansion).toBe(
    '(if a (do b))',
  );

  const unknown = await ask('eval', { code: '(inc\n  nope)', file, line: 7, column: 1 });
  expect(unknown.err).toContain(`Syntax error compiling at (${file}:8:3).\nUnable to resolve symbol: nope`);
  await ask('eval', { code: '(shop/share {:n 1})' });
  expect((await ask('stacktrace')).stacktrace[0]).toMatchObject({ var: 'shop/share', file: 'shop.clj', line: 3 });

  // Calva takes the first reply for the report, though a test prints.
  expect((await connection.request({ op: 'test-all', session }))[0].summary).toMatchObject({ pass: 1 });

  const printed = async (code: string, printer: string, options = {}, quota = 100) => {
    const prefix = 'nrepl.middleware.print';
    return (
      await ask('eval', {
        code,
        [`${prefix}/print`]: printer,
        [`${prefix}/options`]: options,
        [`${prefix}/quota`]: quota,
      })
    ).value;
  };
  expect(await printed('(range 10 99)', 'cider.nrepl.pprint/pprint', { 'right-margin': 9, length: 3 })).toBe(
    '(10\n 11\n 12\n ...)',
  );
  expect(await printed('[[1] 2]', 'cider.nrepl.pprint/puget-pprint', { 'seq-limit': 1 })).toBe('[[1] ...]');
  expect(await printed('[[1] 2]', 'cider.nrepl.pprint/zprint-pprint', { 'print-depth': 1 })).toBe('[# 2]');
  expect(await printed('(range)', 'cider.nrepl.pprint/fipp-pprint', {}, 5)).toBe('(0\n 1');
  await ask('eval', { code: '(defn shout [value out {:keys [end]}] (.write out (str value end)))' });
  expect(await printed('1', 'user/shout', { end: '!' })).toBe('1!');
});
