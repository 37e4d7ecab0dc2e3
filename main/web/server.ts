import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import type { WebSocket, WebSocketServer } from 'ws';
import { readPageFile } from '../page-files';
import { MAX_MESSAGE_BYTES, SOCKET_PATH, WINDOW_PARAMETER } from '../protocol/socket';
import { mayBeFromAnotherUser } from '../socket-owner';
import { hasLoopbackHost, hasSecret, isFromOwnPage, newSecret, urlOf } from './access';

export interface ServerOptions {
  /** Zero takes any free port. */
  readonly port: number;
  /** This folder holds the built renderer. */
  readonly pageFolder: string;
  connected(socket: WebSocket, windowName: string | null): void;
}

export interface Server {
  /** The address includes the token. */
  readonly url: string;
  /** This address leads to the other, once. It is for a browser's command line, which every user of a machine can read. */
  readonly launchUrl: string;
  close(): void;
}

function refuse(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${text}\n`);
}

/** Serves the page and its WebSocket on loopback. Scripts and fonts are no secret, so they need no token. */
export async function startServer(options: ServerOptions): Promise<Server> {
  const [token, ticket] = [newSecret(), newSecret()];
  let isTicketUsed = false;
  let sockets: WebSocketServer | undefined;

  async function accept(
    request: IncomingMessage,
    stream: Duplex,
    head: Buffer,
    windowName: string | null,
  ): Promise<void> {
    const { WebSocketServer } = await import('ws');
    sockets ??= new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
    sockets.handleUpgrade(request, stream, head, (socket) => {
      // After an error, such as a message past the limit, the socket closes by itself.
      socket.on('error', () => undefined);
      options.connected(socket, windowName);
    });
  }

  async function redeemTicket(url: URL, { socket }: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!hasSecret(url, 'ticket', ticket) || (await mayBeFromAnotherUser(socket)) || isTicketUsed)
      return refuse(response, 403, 'This address works only once. Open the one that Lambent printed as it started.');
    isTicketUsed = true;
    response.writeHead(303, { Location: `/?token=${token}`, 'Cache-Control': 'no-store' }).end();
  }

  async function serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = urlOf(request);
    if (!hasLoopbackHost(request)) return refuse(response, 403, 'Lambent answers only at 127.0.0.1 and localhost.');
    if (request.headers.origin !== undefined && !isFromOwnPage(request)) {
      return refuse(response, 403, 'Lambent answers only its own page.');
    }
    if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(response, 405, 'Only GET is served.');
    if (url?.searchParams.has('ticket')) return redeemTicket(url, request, response);
    const file = url && (await readPageFile(options.pageFolder, url.pathname));
    if (!url || !file) return refuse(response, 404, 'There is no such page.');
    if (file.headers['Content-Type'].startsWith('text/html') && !hasSecret(url, 'token', token)) {
      return refuse(
        response,
        403,
        'This address has no valid token. Open the one that Lambent printed as it started, in this tab, which keeps any unsaved text.',
      );
    }
    response.writeHead(200, file.headers).end(file.body);
  }

  const server = createServer((request, response) => void serve(request, response));
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy());
    const url = urlOf(request);
    if (
      url?.pathname === SOCKET_PATH &&
      hasLoopbackHost(request) &&
      isFromOwnPage(request) &&
      hasSecret(url, 'token', token)
    ) {
      void accept(request, stream, head, url.searchParams.get(WINDOW_PARAMETER));
    } else {
      stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    }
  });
  await once(server.listen(options.port, '127.0.0.1'), 'listening');

  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    url: `${origin}/?token=${token}`,
    launchUrl: `${origin}/?ticket=${ticket}`,
    close: () => {
      server.close();
      server.closeAllConnections();
      for (const socket of sockets?.clients ?? []) socket.terminate();
    },
  };
}
