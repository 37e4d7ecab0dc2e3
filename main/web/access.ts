/** Decides who may talk to the web host. Whoever passes can run code with the user's rights. */
import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** Any port is accepted, since an SSH tunnel or a container may map it. Any other host name could be DNS rebinding. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/;

export function newSecret(): string {
  return randomBytes(24).toString('base64url');
}

export function urlOf(request: IncomingMessage): URL | undefined {
  const url = `http://127.0.0.1${request.url}`;
  return request.url?.startsWith('/') && URL.canParse(url) ? new URL(url) : undefined;
}

export function hasLoopbackHost({ headers }: IncomingMessage): boolean {
  return LOOPBACK_HOST.test(headers.host ?? '');
}

export function isFromOwnPage({ headers }: IncomingMessage): boolean {
  return headers.origin === `http://${headers.host}`;
}

export function hasSecret(url: URL, name: 'token' | 'ticket', secret: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(url.searchParams.get(name) ?? ''), digest(secret));
}
