/** Gets one file over a connection that can be trusted, with whichever `fetch` the host has. */
import { messageOf } from '../../../interpreter/base/errors';

/** The part of `fetch` that downloads use. A redirect comes back as a response. */
export type Fetch = (
  url: URL,
  init: { headers: Record<string, string>; signal: AbortSignal; redirect: 'manual' },
) => Promise<Answer>;

interface Answer {
  readonly ok: boolean;
  readonly status: number;
  readonly headers: Pick<Headers, 'get'>;
  readonly body: {
    getReader(): { read(): Promise<{ done: true } | { done: false; value: Uint8Array }> };
    cancel(): Promise<void>;
  } | null;
}

const MAX_REDIRECTS = 10;

export interface Transfer {
  /** They may hold a password, so only the first URL's own server is sent them. */
  readonly headers: Record<string, string>;
  readonly maxBytes: number;
  /** The transfer fails when nothing has arrived for so long. A large file may take any time. */
  readonly stallMilliseconds: number;
  readonly signal: AbortSignal;
  readonly onBytes?: (received: number, total: number | undefined) => void;
}

/** A failure with no `status` is one of the connection. */
export class TransferError extends Error {
  constructor(
    message: string,
    readonly status?: number,
  ) {
    super(message);
  }

  /** Whether another attempt might succeed. */
  get isPassing(): boolean {
    return this.status === undefined || this.status === 408 || this.status === 429 || this.status >= 500;
  }
}

export function isLoopback({ hostname }: URL): boolean {
  return ['127.0.0.1', 'localhost', '[::1]'].includes(hostname);
}

function checkTransport(url: URL, first: URL): void {
  const isLocal = url.protocol === 'http:' && isLoopback(url) && isLoopback(first);
  if (url.protocol !== 'https:' && !isLocal) throw new Error('a repository must use https');
}

/** `fetch` says only that it failed, and keeps the reason in the last of its causes. */
function connectionFailure(error: unknown): TransferError {
  const hasCause = error instanceof Error && error.cause instanceof Error;
  return hasCause ? connectionFailure(error.cause) : new TransferError(messageOf(error) || 'the connection failed');
}

async function readBody(response: Answer, { maxBytes, onBytes }: Transfer, stall: NodeJS.Timeout): Promise<Buffer> {
  const total = Number(response.headers.get('content-length')) || undefined;
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  for (let received = 0; ;) {
    if (Math.max(received, total ?? 0) > maxBytes) throw new Error(`the file is larger than ${maxBytes / 2 ** 20} MB`);
    const next = await reader?.read().catch((error: unknown) => Promise.reject(connectionFailure(error)));
    if (!next || next.done) return Buffer.concat(chunks);
    stall.refresh();
    chunks.push(next.value);
    onBytes?.((received += next.value.length), total);
  }
}

/** Undefined when there is no such file. */
export async function transfer(fetch: Fetch, first: URL, options: Transfer): Promise<Buffer | undefined> {
  const ending = new AbortController();
  const end = (): void => ending.abort();
  const stall = setTimeout(end, options.stallMilliseconds);
  options.signal.addEventListener('abort', end);
  try {
    options.signal.throwIfAborted();
    let url = first;
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      checkTransport(url, first);
      const headers = url.origin === first.origin ? options.headers : {};
      const response = await fetch(url, { headers, signal: ending.signal, redirect: 'manual' }).catch(
        (error: unknown) => Promise.reject(connectionFailure(error)),
      );
      stall.refresh();
      if (response.ok) return await readBody(response, options, stall);
      await response.body?.cancel();
      const { status } = response;
      if (status === 404) return undefined;
      const location = status < 400 ? response.headers.get('location') : null;
      if (location === null) throw new TransferError(`it answered with status ${status}`, status);
      url = new URL(location, url);
      // The name and password are removed, since an error would quote them.
      url.username = url.password = '';
    }
    throw new Error('it redirects without end');
  } catch (error) {
    options.signal.throwIfAborted();
    throw ending.signal.aborted
      ? new TransferError(`nothing came for ${options.stallMilliseconds / 1000} seconds`)
      : error;
  } finally {
    clearTimeout(stall);
    options.signal.removeEventListener('abort', end);
    end();
  }
}
