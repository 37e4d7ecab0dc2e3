/** A channel that does not block has a task of its own make each blocking call, and collects the outcome later. */
import { exception, spawnTask, type Throwable, toThrowable, WaitList } from '../../../values';

export class Operation<Result> {
  private outcome: { result: Result } | { failure: Throwable } | undefined;
  private readonly waiters = new WaitList('a channel');

  /** A write is no daemon, so that bytes which a channel has taken are sent before the program ends. */
  constructor(action: 'accept' | 'connect' | 'read' | 'write', work: () => Result, onDone: () => void) {
    spawnTask({ name: `${action} of a channel`, isDaemon: action !== 'write' }, () => {
      try {
        this.outcome = { result: work() };
      } catch (caught) {
        this.outcome = { failure: toThrowable(caught) };
      } finally {
        this.outcome ??= { failure: exception('java.nio.channels.AsynchronousCloseException', null) };
        this.waiters.wakeAll();
        onDone();
      }
    });
  }

  get isDone(): boolean {
    return this.outcome !== undefined;
  }

  /** Waits for the end, and gives the result or throws the failure. */
  result(): Result {
    while (!this.outcome) this.waiters.waitUntil(() => this.isDone);
    if ('failure' in this.outcome) throw this.outcome.failure;
    return this.outcome.result;
  }
}
