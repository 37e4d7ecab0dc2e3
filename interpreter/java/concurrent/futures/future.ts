/** What every future has: an outcome that is set once, and tasks that wait for it. */
import {
  exception,
  forwarded,
  illegalState,
  type Implementation,
  invokeMethod,
  isTruthy,
  JavaObject,
  type Long,
  overloaded,
  provide,
  type Task,
  type Throwable,
  toThrowable,
  type Value,
  WaitList,
} from '../../../values';
import { declareEnum, type EnumConstant } from '../../lang/enum';
import { noteFailureRead } from '../../lang/threads/unread-failures';
import { nameOf, type Timeout, waitOn } from '../../lang/threads/wait-queues';
import { inMilliseconds } from '../time-unit';

export interface Outcome {
  readonly value: Value;
  readonly failure: Throwable | null;
  /** The failure is the future's own cancellation, which is thrown without a wrapper. */
  readonly isCancelled?: boolean;
}

export const succeeded = (value: Value): Outcome => ({ value, failure: null });
export const failed = (failure: Throwable): Outcome => ({ value: null, failure });
export const cancelled = (): Outcome => ({ ...failed(exception('CancellationException', null)), isCancelled: true });

export function outcomeOf(compute: () => Value): Outcome {
  try {
    return succeeded(compute());
  } catch (caught) {
    return failed(toThrowable(caught));
  }
}

/** Its methods avoid Java's names, since a proxy's method replaces the one of its name. */
export abstract class Future extends JavaObject {
  outcome: Outcome | null = null;
  /** The task that is working out the outcome, if it is known. */
  runner: Task | null = null;
  /** The value by which the program knows it. */
  face: Value = this;
  private waiters: WaitList | null = null;

  abstract requestCancel(interrupts: boolean): boolean;

  /** The result is false if it had an outcome already. It runs none of the program's code. */
  settle(outcome: Outcome): boolean {
    if (this.outcome) return false;
    this.outcome = outcome;
    this.waiters?.wakeAll();
    return true;
  }

  /** The result is null if the time ran out. */
  awaitOutcome(timeout: Timeout): Outcome | null {
    if (this.outcome === null) {
      this.waiters ??= new WaitList(
        () => this.describe(),
        () => this.runner,
      );
      waitOn(this.waiters, () => this.outcome !== null, timeout);
    }
    return this.outcome;
  }

  /** What `get` gives or throws for an outcome. */
  report(outcome: Outcome | null): Value {
    if (outcome === null) throw exception('TimeoutException', null);
    if (outcome.failure === null) return outcome.value;
    noteFailureRead(this);
    if (outcome.isCancelled) throw outcome.failure;
    const cause = this.causeOf(outcome.failure);
    throw exception('ExecutionException', cause.toString(), cause);
  }

  protected describe(): string {
    return `the result of ${nameOf(this.face, 'a future')}`;
  }

  protected causeOf(failure: Throwable): Throwable {
    return failure;
  }
}

/** The methods of `Future`, for a class from whose objects `futureIn` gets ours. */
export function futureMethods<Face>(futureIn: (face: Face) => Future): Record<string, Implementation> {
  return {
    'isDone()': (face: Face) => futureIn(face).outcome !== null,
    'isCancelled()': (face: Face) => futureIn(face).outcome?.isCancelled === true,
    'cancel(boolean)': (face: Face, interrupts: boolean) => futureIn(face).requestCancel(interrupts),
    ...overloaded(['get()', 'get(long, TimeUnit)'], (face: Face, amount?: Long, unit?: EnumConstant) =>
      futureIn(face).report(futureIn(face).awaitOutcome(inMilliseconds(amount, unit))),
    ),
  };
}

export const FUTURE_METHODS = futureMethods((future: Future) => future);

const [RUNNING, SUCCESS, FAILED, CANCELLED] = declareEnum('java.util.concurrent.Future$State', [
  'RUNNING',
  'SUCCESS',
  'FAILED',
  'CANCELLED',
]);

/** It asks through the interface, so that it serves the program's own futures too. */
function inspect(future: Value): { state: EnumConstant; result: Value } {
  if (!isTruthy(invokeMethod(future, 'isDone'))) return { state: RUNNING, result: null };
  if (isTruthy(invokeMethod(future, 'isCancelled'))) return { state: CANCELLED, result: null };
  const { value, failure } = outcomeOf(() => invokeMethod(future, 'get'));
  return failure ? { state: FAILED, result: failure.cause } : { state: SUCCESS, result: value };
}

const STATE_MESSAGES = ['has not completed', 'completed with a result', 'completed with exception', 'was cancelled'];

function resultIn(future: Value, wanted: EnumConstant): Value {
  const { state, result } = inspect(future);
  if (state !== wanted) throw illegalState(`Task ${STATE_MESSAGES[state.ordinal]}`);
  return result;
}

provide('Future', () => ({
  methods: {
    ...forwarded('isDone()', 'isCancelled()', 'cancel(boolean)', 'get()', 'get(long, TimeUnit)'),
    'state()': (future: Value) => inspect(future).state,
    'resultNow()': (future: Value) => resultIn(future, SUCCESS),
    'exceptionNow()': (future: Value) => resultIn(future, FAILED),
  },
}));
