import { net } from 'electron';
import type { Fetch } from '../projects/downloads/transfer';

/** A `Response` with one of these statuses may have no body. */
const BODILESS = [204, 205, 304];

/**
 * Goes through Chromium's network stack, which follows the system's proxy and trusts its certificates. `net.fetch`
 * uses that too, but cannot give a redirect back: it either fails, or follows the redirect and hides where it led.
 */
export const fetchThroughSystem: Fetch = (url, { headers, signal, redirect }) =>
  new Promise((resolve, reject) => {
    const request = net.request({ url: url.href, headers, redirect, cache: 'no-store' });
    let body: ReadableStreamDefaultController<Uint8Array> | undefined;
    const fail = (error: unknown): void => {
      reject(error);
      body?.error(error);
      body = undefined;
    };
    signal.addEventListener('abort', () => {
      fail(signal.reason);
      request.abort();
    });
    request.on('error', fail);
    request.on('redirect', (status, _method, location) => {
      resolve(new Response(null, { status, headers: { location } }));
      request.abort();
    });
    request.on('response', (response) => {
      const { statusCode: status } = response;
      const stream = new ReadableStream<Uint8Array>({
        start: (controller) => void (body = controller),
        cancel: () => (body = undefined),
      });
      response.on('error', fail);
      response.on('data', (chunk) => body?.enqueue(chunk));
      response.on('end', () => body?.close());
      const length = { 'content-length': String(response.headers['content-length'] ?? '') };
      resolve(new Response(BODILESS.includes(status) ? null : stream, { status, headers: length }));
    });
    request.end();
  });
