/** One end of a WebSocket, for the servers and the client to put their own faces on. */
import { Handle } from '../../../io/handle';
import { type Reply, request, tell } from '../../../io/requests';
import type { Frame, WebSocketEvent, WebSocketSettings } from '../../../io/services/web-sockets';
import { illegalArgument, spawnTask, toThrowable } from '../../../values';
import { attempt, ioError, orElse, succeeds } from '../../io/file-system';
import type { Exchange } from './exchange';
import { printFailure } from './listener';

/** The status of a connection that has ended with no closing handshake. */
const ABNORMAL_CLOSURE = 1006;

const MAX_CONTROL_BYTES = 125;

export class WebSocketConnection {
  readonly handle = new Handle();
  isOpen = true;

  /** Answers a request with the handshake. The result is null if the request was not a valid one. */
  static accept(exchange: Exchange, protocol: string | null, settings: WebSocketSettings): WebSocketConnection | null {
    if (!exchange.head.wantsWebSocket) {
      exchange.refuse(400, 'This address serves only WebSockets');
      return null;
    }
    const connection = new WebSocketConnection();
    const accept = (id: number): Reply<void> =>
      request('webSockets', 'accept', id, exchange.head.handle, protocol, settings);
    exchange.end();
    return succeeds(() => connection.handle.open('a WebSocket handshake', accept)) ? connection : null;
  }

  /** Starts the task that passes on each event in turn. The last is a close, unless the task is stopped. */
  listen(name: string, onEvent: (event: WebSocketEvent) => void): void {
    spawnTask({ name, isDaemon: true }, () => {
      try {
        for (;;) {
          for (const event of this.nextEvents()) {
            if (event.kind === 'close') this.isOpen = false;
            try {
              onEvent(event);
            } catch (caught) {
              printFailure(toThrowable(caught), `The listener of ${name}`);
            }
            if (event.kind === 'close') return;
          }
        }
      } finally {
        this.isOpen = false;
        this.handle.release();
      }
    });
  }

  private nextEvents(): WebSocketEvent[] {
    const next = (): WebSocketEvent[] => request('webSockets', 'nextEvents', this.handle.id).get('a WebSocket message');
    return orElse(next, [{ kind: 'close', code: ABNORMAL_CLOSURE, reason: '' }]);
  }

  /** Puts the frame in line. The result waits until the operating system has it. */
  beginSending(frame: Frame, isLast = true): () => void {
    if ((frame.kind === 'ping' || frame.kind === 'pong') && frame.data.length > MAX_CONTROL_BYTES)
      throw illegalArgument(`A ${frame.kind} holds at most ${MAX_CONTROL_BYTES} bytes`);
    // A view would be sent with the whole of its storage.
    const copy = frame.kind === 'text' ? frame : { kind: frame.kind, data: new Uint8Array(frame.data) };
    const reply = request('webSockets', 'send', this.handle.id, copy, isLast);
    return () =>
      attempt(
        () => reply.get('room in a WebSocket'),
        () => ioError('The WebSocket is closed'),
      );
  }

  /** A slow peer holds the sender back. */
  send(frame: Frame, isLast?: boolean): void {
    this.beginSending(frame, isLast)();
  }

  close(code: number, reason = ''): void {
    const isDefined = (code >= 1000 && code <= 1014 && (code < 1004 || code > 1006)) || (code >= 3000 && code <= 4999);
    if (!isDefined) throw illegalArgument(`Not a status with which to close a WebSocket: ${code}`);
    if (Buffer.byteLength(reason) > MAX_CONTROL_BYTES - 2) throw illegalArgument('The reason is too long');
    this.isOpen = false;
    tell('webSockets', 'sayGoodbye', this.handle.id, code, reason);
  }
}
