import { EventEmitter } from 'node:events';
import { get } from 'node:http';
import type { ClientRequestConstructorOptions } from 'electron';

/** Electron's `net.request`, with its way of telling of a redirect that is not to be followed. */
export function requestOnLoopback({ url = '', headers, redirect }: ClientRequestConstructorOptions) {
  if (new URL(url).hostname !== '127.0.0.1' || redirect !== 'manual') throw new Error(`No stand-in for ${url}`);
  let isAborted = false;
  const request = Object.assign(new EventEmitter(), {
    abort: () => void (isAborted = true),
    end: () =>
      get(url, { headers, agent: false }, (response) => {
        const { location } = response.headers;
        if (location === undefined) return void request.emit('response', response);
        response.resume();
        request.emit('redirect', response.statusCode, 'GET', new URL(location, url).href);
        if (!isAborted) request.emit('error', new Error('Redirect was cancelled'));
      }).on('error', (error) => request.emit('error', error)),
  });
  return request;
}
