import type { DownloadOptions } from '../projects/downloads/downloader';
import { onStopSignal } from './signals';

const ERASE_LINE = '\r\x1b[K';

/** Names each file on `log` when it has come. A terminal also shows what is under way, and Ctrl+C cancels in good order. */
export async function downloadingAtTerminal<Result>(
  log: NodeJS.WriteStream,
  work: (options: DownloadOptions) => Promise<Result>,
): Promise<Result> {
  const { stderr } = process;
  const show = (text: string): void => {
    if (stderr.isTTY) stderr.write(ERASE_LINE + text.replace(/\p{Cc}/gu, '').slice(0, stderr.columns - 1));
  };
  const cancelling = new AbortController();
  const forgetSignals = onStopSignal(() => cancelling.abort(new Error('The download was cancelled.')));
  try {
    return await work({
      signal: cancelling.signal,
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
