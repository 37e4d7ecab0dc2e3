import { connect, type Socket } from 'node:net';
import * as v from 'valibot';
import { codeOf, messageOf } from '../../../interpreter/base/errors';
import type { Address } from './address';
import { Decoder, encode, type Dictionary } from './bencode';

/** A server that ignores the limit on printing is cut off before it fills our memory. */
const MAX_MESSAGE_BYTES = 64 * 1024 * 1024;

/** The system starts to probe a silent peer after this long, so that a lost network shows without an evaluation. */
const KEEP_ALIVE_MS = 5000;

/** Servers differ, and one writes an absent value as an empty list. */
const text = v.fallback(v.optional(v.string()), undefined);

const Reply = v.looseObject({
  id: text,
  status: v.fallback(v.array(v.string()), []),
  out: text,
  err: text,
  value: text,
  ns: text,
  ex: text,
  'root-ex': text,
  'new-session': text,
});
export type Reply = v.InferOutput<typeof Reply>;

export interface ConnectionListener {
  /** Receives a reply to a request that has ended, such as what a future prints. */
  stray(reply: Reply): void;
  /** This is also called when the connection never opened. `reason` is the end of a sentence. */
  closed(reason: string): void;
}

const REASONS: Record<string, string> = {
  ECONNREFUSED: 'nothing is listening there',
  ECONNRESET: 'the server dropped it',
  EAI_AGAIN: 'the host name could not be looked up',
  EHOSTUNREACH: 'the host cannot be reached',
  ENETUNREACH: 'the network cannot be reached',
  ENOTFOUND: 'there is no such host',
  EPIPE: 'the server dropped it',
  ETIMEDOUT: 'the host does not answer',
};

/** A connection is one socket to an nREPL server. Requests may be made before it is open. */
export class Connection {
  private readonly socket: Socket;
  private readonly exchanges = new Map<string, { onReply(reply: Reply): void; reject(error: Error): void }>();
  private lastId = 0;
  private reason = 'the server closed it';
  private isClosed = false;

  constructor(address: Address, listener: ConnectionListener) {
    const decoder = new Decoder(MAX_MESSAGE_BYTES, (message) => {
      const reply = v.parse(Reply, message);
      const exchange = this.exchanges.get(reply.id ?? '');
      if (exchange) exchange.onReply(reply);
      else listener.stray(reply);
    });
    this.socket = connect({ ...address, noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS });
    this.socket.on('data', (chunk: Buffer) => {
      try {
        decoder.take(chunk);
      } catch (error) {
        this.socket.destroy(new Error(`what it sent is not nREPL (${messageOf(error)})`));
      }
    });
    this.socket.on('error', (error) => (this.reason = REASONS[codeOf(error) ?? ''] ?? error.message));
    this.socket.on('close', () => {
      this.isClosed = true;
      listener.closed(this.reason);
      for (const exchange of this.exchanges.values()) exchange.reject(new Error('The connection has ended.'));
      this.exchanges.clear();
    });
  }

  /** `onReply` gets each reply, until it gives the result. */
  exchange<Result>(request: Dictionary, onReply: (reply: Reply) => Result | undefined): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.isClosed) throw new Error('The connection has ended.');
      const id = String(++this.lastId);
      this.exchanges.set(id, {
        reject,
        onReply: (reply) => {
          const result = onReply(reply);
          if (result === undefined) return;
          this.exchanges.delete(id);
          resolve(result);
        },
      });
      this.socket.write(encode({ ...request, id }));
    });
  }

  /** Collects all the replies, up to the one that says `done`. */
  request(request: Dictionary): Promise<Reply[]> {
    const replies: Reply[] = [];
    return this.exchange(request, (reply) => {
      replies.push(reply);
      return reply.status.includes('done') ? replies : undefined;
    });
  }

  /** Sends a request whose answer does not matter. */
  send(request: Dictionary): void {
    this.request(request).catch(() => undefined);
  }

  /** While nothing is read, the server's writes block, which holds a fast printer back. */
  setFlowing(isFlowing: boolean): void {
    if (isFlowing) this.socket.resume();
    else this.socket.pause();
  }

  close(): void {
    this.socket.destroy();
  }
}
