import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DEFAULT_CHOICE, launcherFor } from '../../../main/runtimes/catalogue';
import { childProcessSpawner } from '../../../main/runtimes/child-process';
import { Supervisor } from '../../../main/runtimes/supervisor';
import { temporaryFolder } from '../../folders';
import { isRunning, LONG_TIMEOUT, SCRIPTED_INTERPRETER } from '../processes';

function supervise(script = SCRIPTED_INTERPRETER, folder: string | null = null) {
  const listener = { output: vi.fn(async () => {}), statusChanged: vi.fn(), exited: vi.fn(), gaveUp: vi.fn() };
  const supervisor = new Supervisor(
    launcherFor(DEFAULT_CHOICE, childProcessSpawner(script)),
    { folder, classpath: ['/src'] },
    listener,
  );
  onTestFinished(() => supervisor.dispose());
  const evaluate = async (code: string) => {
    let value = '';
    const { status } = await supervisor.evaluate({ code, mode: 'repl' }, (text) => (value = text));
    return value || status;
  };
  const reaches = (state: string) => expect.poll(() => supervisor.status.state, LONG_TIMEOUT).toBe(state);
  return { supervisor, listener, evaluate, reaches };
}

test('follows the state and the namespace', async () => {
  const { supervisor, evaluate, reaches } = supervise();
  expect(supervisor.status.state).toBe('starting');
  await evaluate('in-ns shop');
  expect(supervisor.status).toMatchObject({ state: 'idle', namespace: 'shop', generation: 1 });
  const read = evaluate('read');
  await reaches('waiting-for-input');
  supervisor.input('typed');
  expect(await read).toBe('typed');
});

test('acknowledges output only once it is shown', async () => {
  const { listener, evaluate } = supervise();
  let show = () => {};
  listener.output.mockReturnValue(new Promise((resolve) => (show = resolve)));
  await evaluate('print hello');
  expect(await evaluate('acknowledged')).toBe('0');
  show();
  await expect.poll(() => evaluate('acknowledged')).toBe('5');
});

test('a double click on Stop keeps an interpreter that obeys', async () => {
  const { supervisor, evaluate } = supervise();
  const pid = await evaluate('pid');
  const loop = evaluate('loop');
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  supervisor.interrupt();
  supervisor.interrupt();
  expect(await loop).toBe('interrupted');
  vi.runAllTimers();
  expect(await evaluate('pid')).toBe(pid);
});

test('a second Stop replaces an interpreter that ignores the first', async () => {
  const { supervisor, evaluate, listener } = supervise();
  const pid = Number(await evaluate('pid'));
  const stuck = evaluate('ignore-stop');
  supervisor.interrupt();
  expect(supervisor.status.state).toBe('stopping');
  supervisor.interrupt();
  expect(await stuck).toBe('interrupted');
  await expect.poll(() => isRunning(pid), LONG_TIMEOUT).toBe(false);
  expect(supervisor.status.generation).toBe(2);
  expect(listener.exited).not.toHaveBeenCalled();
});

test.each([
  ['exit', /told to/],
  ['babble', /makes no sense/],
  ['crash', /No such verb: crash/],
])('says why the interpreter ended after %s, and starts another', async (code, reason) => {
  const { evaluate, listener } = supervise();
  expect(await evaluate(code)).toBe('interrupted');
  expect(listener.exited.mock.calls[0][0].reason).toMatch(reason);
  expect(JSON.parse(await evaluate('configuration')).classpath).toEqual(['/src']);
});

test('the programs that an interpreter started end when it is killed', async () => {
  const { evaluate, listener } = supervise();
  const grandchild = Number(await evaluate('spawn'));
  const loop = evaluate('loop');
  process.kill(Number(await evaluate('pid')), 'SIGKILL');
  expect(await loop).toBe('interrupted');
  expect(listener.exited).toHaveBeenCalledOnce();
  await expect.poll(() => isRunning(grandchild), LONG_TIMEOUT).toBe(false);
});

test('no process is left after dispose', async () => {
  const { supervisor, evaluate } = supervise();
  const pids = [await evaluate('pid'), await evaluate('spawn')].map(Number);
  expect(pids.filter(isRunning)).toEqual(pids);
  await supervisor.dispose();
  await expect.poll(() => pids.filter(isRunning), LONG_TIMEOUT).toEqual([]);
});

test('gives up on an interpreter that cannot start, and tries again when asked', async () => {
  const { supervisor, listener, evaluate, reaches } = supervise(join(temporaryFolder(), 'missing.cjs'));
  await reaches('unavailable');
  expect(listener.gaveUp.mock.calls).toEqual([[expect.stringMatching(/could not start.*Cannot find module/), 1]]);
  expect(await supervisor.query({ kind: 'namespaces' })).toEqual([]);
  await expect(evaluate('pid')).rejects.toThrow('could not start');
});

test('starts although its folder is gone', async () => {
  const { evaluate } = supervise(SCRIPTED_INTERPRETER, join(temporaryFolder(), 'gone'));
  expect(await evaluate('in-ns a')).toBe('done');
});
