/** The requests that RFC 9112 tells a server to refuse, and that Node's parser lets through. */
import type { IncomingMessage } from 'node:http';

const HOST = /^(?:\[[\w:.%-]+\]|[\w.~%!$&'()*+,;=-]*)(?::(\d*))?$/;
const MAX_PORT = 65_535;

function hasOneValidHost({ rawHeaders, headers: { host = '' } }: IncomingMessage): boolean {
  let count = 0;
  for (let at = 0; at < rawHeaders.length; at += 2) if (rawHeaders[at].toLowerCase() === 'host') count++;
  const parts = HOST.exec(host);
  return count <= 1 && parts !== null && Number(parts[1] ?? 0) <= MAX_PORT;
}

/** Gives the status with which to refuse the request, or nothing if it may be served. */
export function refusalOf(request: IncomingMessage): number | undefined {
  const { httpVersion, httpVersionMajor, method, url, headers } = request;
  const coding = headers['transfer-encoding']?.toLowerCase();
  if (httpVersionMajor !== 1) return 505;
  if (!hasOneValidHost(request) || (url === '*' && method !== 'OPTIONS')) return 400;
  if (coding !== undefined && httpVersion === '1.0') return 400;
  // Only the chunks are undone, so the handler would take bytes in any other coding for the body.
  return coding === undefined || coding === 'chunked' ? undefined : 501;
}
