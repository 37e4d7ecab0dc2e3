import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Connection } from '../../../main/runtimes/nrepl/connection';
import { temporaryFolder } from '../../folders';
import { describeInstalled } from '../../installed';
import { PATIENTLY } from '../processes';
import { NO_JVM, startClojure } from '../runtimes/jvm';
import { lambent, serving } from './lambent';

async function startServer() {
  const cwd = temporaryFolder();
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
  }, PATIENTLY);
  expect((await stayer.request({ op: 'eval', session, code: '2' }))[0].value).toBe('2');
});

test.each([
  ['--connect', 'nowhere'],
  ['--runtime', 'cobol'],
  ['--connect', '1', '--runtime', 'java'],
])('repl %s %s is wrong usage', async (...args) => expect((await lambent(['repl', ...args])).code).toBe(2));
