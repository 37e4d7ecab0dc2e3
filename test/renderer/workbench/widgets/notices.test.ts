import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Notices } from '../../../../renderer/workbench/widgets/notices';

const pointedAt = vi.fn();
const messages = (notices: Notices) => notices.shown.value.map(({ message }) => message);

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal('document', { querySelector: pointedAt.mockReturnValue(null) });
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test('a problem waits for the user, and then goes by itself; a question goes to the status bar', () => {
  const notices = new Notices();
  notices.show('info', 'news');
  notices.show('error', 'problem');
  const withdraw = notices.show('warning', 'question', [{ title: 'Yes', run: () => {} }]);
  vi.advanceTimersByTime(3_600_000);
  expect(messages(notices)).toEqual(['problem', 'question']);
  notices.markSeen();
  vi.advanceTimersByTime(60_000);
  expect(messages(notices)).toEqual([]);
  notices.showWaiting();
  expect(notices.shown.value).toMatchObject([{ message: 'question', actions: [{ title: 'Yes' }] }]);
  for (const news of 'abcd') notices.show('info', news);
  expect(notices.waiting.value).toMatchObject([{ message: 'question' }]);
  withdraw();
  expect(notices.waiting.value).toEqual([]);
  expect(notices.history.value.map(({ message }) => message)).toEqual([
    'd',
    'c',
    'b',
    'a',
    'question',
    'problem',
    'news',
  ]);
});

test('a notice does not go while it is being read', () => {
  const notices = new Notices();
  notices.show('info', 'news');
  pointedAt.mockReturnValue({});
  vi.advanceTimersByTime(60_000);
  expect(messages(notices)).toEqual(['news']);
  pointedAt.mockReturnValue(null);
  vi.advanceTimersByTime(60_000);
  expect(messages(notices)).toEqual([]);
});

test('long work is shown until it ends, and Cancel ends it without an error', async () => {
  const notices = new Notices();
  const result = notices.withProgress('Fetching', ({ report, signal }) => {
    report('half', 0.5);
    return new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
  });
  expect(notices.jobs.value).toEqual([]);
  vi.advanceTimersByTime(1000);
  const [job] = notices.jobs.value;
  expect(job.step.value).toEqual({ text: 'half', fraction: 0.5 });
  job.cancel();
  expect(await result).toBeUndefined();
  expect(notices.jobs.value).toEqual([]);
  await expect(notices.withProgress('Fetching', () => Promise.reject(new Error('no')))).rejects.toThrow('no');
});
