import { createInterface } from 'node:readline/promises';
import { TaskQueue } from '../../interpreter/base/task-queue';
import type { DownloadOptions } from '../projects/downloads/downloader';
import type { Consent } from '../projects/downloads/remote';
import { onStopSignal } from './signals';

const ERASE_LINE = '\r\x1b[K';

const withoutControls = (text: string): string => text.replace(/\p{Cc}/gu, '');

/** The terminal edits the line by itself, so Ctrl+C stays a signal. */
async function confirm(question: string, signal: AbortSignal): Promise<boolean> {
  const lines = createInterface({ input: process.stdin, signal });
  process.stderr.write(`${ERASE_LINE}${withoutControls(question)} [y/N] `);
  const { value = '' } = await lines[Symbol.asyncIterator]().next();
  lines.close();
  return /^y(es)?$/i.test(value.trim());
}

/** Names each file on `log` when it has come. A terminal also shows what is under way, and Ctrl+C cancels in good order. */
export async function downloadingAtTerminal<Result>(
  log: NodeJS.WriteStream,
  work: (options: DownloadOptions) => Promise<Result>,
): Promise<Result> {
  const { stderr } = process;
  let isAsking = false;
  const show = (text: string): void => {
    if (stderr.isTTY && !isAsking) stderr.write(ERASE_LINE + withoutControls(text).slice(0, stderr.columns - 1));
  };
  const cancelling = new AbortController();
  const questions = new TaskQueue();
  const consent: Consent = (origin, secrets) =>
    questions.run(async () => {
      isAsking = true;
      const question = `Only the project names ${origin}. Send it ${secrets.join(' and ')}?`;
      return confirm(question, cancelling.signal).finally(() => (isAsking = false));
    });
  const forgetSignals = onStopSignal(() => cancelling.abort(new Error('The download was cancelled.')));
  try {
    return await work({
      signal: cancelling.signal,
      consent: process.stdin.isTTY && stderr.isTTY ? consent : undefined,
      onProgress: (text) => show(`Downloading ${text}`),
      onDownloaded: (name) => {
        show('');
        log.write(`Downloaded ${name}\n`);
      },
    });
  } finally {
    forgetSignals();
    show('');
  }
}
