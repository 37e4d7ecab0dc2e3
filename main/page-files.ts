/** The renderer's own files, as each host serves them. */
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.map': 'application/json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.ttf': 'font/ttf',
  '.woff2': 'font/woff2',
};

/** Monaco and xterm both write inline styles. Neither needs `eval`. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "font-src 'self'",
  "img-src 'self' data:",
  "worker-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export interface PageFile {
  readonly body: Buffer<ArrayBuffer>;
  readonly headers: Record<string, string>;
}

/** The built renderer is one flat folder, so a URL path that is more than a plain name names nothing. */
export async function readPageFile(folder: string, urlPath: string): Promise<PageFile | undefined> {
  const name = urlPath === '/' ? 'index.html' : /^\/(\w[\w.-]*)$/.exec(urlPath)?.[1];
  if (name === undefined || !Object.hasOwn(CONTENT_TYPES, extname(name))) return undefined;
  const body = await readFile(join(folder, name)).catch(() => undefined);
  const headers = {
    'Content-Type': CONTENT_TYPES[extname(name)],
    'Content-Security-Policy': CONTENT_SECURITY_POLICY,
    'Cache-Control': 'no-store',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'X-Content-Type-Options': 'nosniff',
  };
  return body && { body, headers };
}
