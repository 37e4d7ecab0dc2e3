import { net } from 'electron';
import type { Fetch } from '../projects/maven/transfer';

/**
 * Goes through Chromium's network stack, which follows the system's proxy and trusts its certificates. `net.fetch`
 * uses that too, but cannot give a redirect back: it either fails, or follows the redirect and hides where it led.
 */
export const fetchThroughSystem: Fetch = async (url, { headers, signal, redirect }) => {
  const chunks: Buffer[] = [];
  const head = await new Promise<ResponseInit>((resolve, reject) => {
    const request = net.request({ url: url.href, headers, redirect, cache: 'no-store' });
    signal.addEventListener('abort', () => {
      reject(signal.reason);
      request.abort();
    });
    request.on('error', reject);
    request.on('redirect', (status, _method, location) => {
      resolve({ status, headers: { location } });
      request.abort();
    });
    request.on('response', (response) => {
      response.on('error', reject);
      response.on('data', (chunk) => chunks.push(chunk));
      response.on('end', () => resolve({ status: response.statusCode }));
    });
    request.end();
  });
  return new Response(chunks.length > 0 ? Buffer.concat(chunks) : null, head);
};
