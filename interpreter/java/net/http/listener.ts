/** What the HTTP servers share: a port, a task that takes its requests, and a task for each call of the handler. */
import { Handle } from '../../../io/handle';
import { request, tell } from '../../../io/requests';
import type { RequestHead, ServerSettings } from '../../../io/services/http-server';
import {
  currentTask,
  ERR,
  interruptTask,
  invokeMethod,
  spawnTask,
  type Task,
  type Throwable,
  toThrowable,
  WaitList,
  writeTo,
} from '../../../values';
import { attempt, orElse } from '../../io/file-system';
import { socketFailure } from '../socket-base';
import { Exchange } from './exchange';

export interface Service {
  readonly isDaemon: boolean;
  /** While so many calls of the handler run, further requests wait. */
  readonly maxHandlers: number;
  /** It may return before it has answered. */
  readonly handle: (exchange: Exchange) => void;
  /** It is told what a handler has thrown. */
  readonly report?: (error: Throwable, exchange: Exchange) => void;
}

export function printFailure(error: Throwable, doing: string): void {
  const errors = ERR.deref();
  writeTo(errors, `${doing} failed: ${error.toString()}\n`);
  invokeMethod(errors, 'flush');
}

const reportToErr = (error: Throwable, { head, path }: Exchange): void =>
  printFailure(error, `The handler of ${head.method} ${path.replace(/\p{Cc}/gu, '?')}`);

export class HttpListener {
  private readonly handlers = new Set<Task>();
  private unanswered = 0;
  private readonly waiters = new WaitList(() => `the server on port ${this.port}`);
  private service: Service | undefined;
  isStopping = false;

  private constructor(
    private readonly handle: Handle,
    readonly port: number,
    private readonly settings: ServerSettings,
  ) {}

  /** Requests wait until `serve` is called. */
  static bind(settings: ServerSettings): HttpListener {
    const handle = new Handle();
    const listen = (): number => handle.open('a port', (id) => request('httpServer', 'listen', id, settings));
    return new HttpListener(handle, attempt(listen, socketFailure('Bind')), settings);
  }

  /** Stop closes a server too. */
  get isOpen(): boolean {
    return this.handle.isOpen;
  }

  serve(service: Service): void {
    this.service = service;
    spawnTask({ name: `HTTP server on port ${this.port}`, isDaemon: service.isDaemon }, () => {
      try {
        for (let heads = this.nextRequests(); heads.length > 0; heads = this.nextRequests()) {
          for (const head of heads) {
            this.waiters.waitUninterruptibly(() => this.handlers.size < service.maxHandlers || !this.isOpen);
            if (this.isOpen) this.dispatch(head, service);
          }
        }
      } finally {
        this.handle.release();
        this.waiters.wakeAll();
      }
    });
  }

  /** There are none once the server has been closed. */
  private nextRequests(): RequestHead[] {
    return orElse(
      () => request('httpServer', 'nextRequests', this.handle.id).get(`a request on port ${this.port}`),
      [],
    );
  }

  private dispatch(head: RequestHead, service: Service): void {
    this.unanswered++;
    const exchange = new Exchange(head, this.settings.idleMilliseconds, () => {
      this.unanswered--;
      if (this.isStopping) this.waiters.wakeAll();
    });
    const task = spawnTask({ name: `${head.method} ${exchange.path}`, isDaemon: true }, () => {
      try {
        this.guard(exchange, () => service.handle(exchange));
      } finally {
        this.handlers.delete(task);
        if (this.handlers.size + 1 >= service.maxHandlers) this.waiters.wakeAll();
      }
    });
    this.handlers.add(task);
  }

  /** Runs code that works on a response. If it throws, the client gets a 500, and if it is stopped, no answer. */
  guard(exchange: Exchange, work: () => void): void {
    let wasStopped = true;
    try {
      work();
      wasStopped = false;
    } catch (caught) {
      this.fail(exchange, toThrowable(caught));
    } finally {
      if (wasStopped) exchange.abort();
    }
  }

  /** The exception is for the programmer, and may hold what a client should not see. */
  fail(exchange: Exchange, error: Throwable): void {
    if (this.isOpen && !exchange.hasLostClient) (this.service?.report ?? reportToErr)(error, exchange);
    exchange.refuse(500, 'Internal Server Error');
  }

  /** Gives the requests under way so long to be answered, and then drops them and interrupts their handlers. */
  stop(graceMilliseconds: number): void {
    this.isStopping = true;
    try {
      tell('httpServer', 'stopListening', this.handle.id);
      if (graceMilliseconds > 0) this.waiters.waitUntil(() => this.unanswered === 0, graceMilliseconds);
    } finally {
      this.handle.close();
      for (const task of this.handlers) if (task !== currentTask()) interruptTask(task);
      this.waiters.wakeAll();
    }
  }

  join(): void {
    this.waiters.waitUntil(() => !this.isOpen);
  }
}
