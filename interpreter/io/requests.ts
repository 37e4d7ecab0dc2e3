/** How the evaluator asks the I/O thread. To a task, a request is a wait like any other. */
import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { addEventSource, currentTask, host, interruptTask, onPoll, Throwable, WaitList } from '../values';
import { ioFailure, type IoRequest, type IoResponse, UNANSWERED } from './protocol';
import type { Services } from './services/serve';

type Operation<Service extends keyof Services, Name> = Extract<
  Services[Service][Name & keyof Services[Service]],
  (...args: never[]) => unknown
>;

/** While tasks are busy, requests that nobody waits for are held back so long, so that several share one message. */
const MAX_HOLD_MILLISECONDS = 0.5;

const outstanding = new Map<number, Reply<unknown>>();
const unsent: IoRequest[] = [];
let port: MessagePort | undefined;
let lastId = 0;
let waitingTasks = 0;
/** When the oldest of the unsent requests was made. */
let unsentSince = 0;

/** The answer to a request, which may not have come yet. */
export class Reply<Result> {
  private response: IoResponse | undefined;
  private description = '';
  private readonly waiters = new WaitList(() => this.description);
  /** Called when the answer comes. It must not wait, nor run the program's code. */
  onArrival: (() => void) | undefined;

  get hasArrived(): boolean {
    return this.response !== undefined;
  }

  /** The answer that has arrived. A failure is thrown as an error with Node's `code`. */
  result(): Result {
    const failure = this.response?.failure;
    if (failure) throw ioFailure(failure.code, failure.message);
    return this.response?.value as Result;
  }

  settle(response: IoResponse): void {
    this.response = response;
    this.onArrival?.();
    this.waiters.wakeAll();
  }

  /** Whether the answer came in time. `description` completes "waits for". */
  waitInterruptibly(description: string, milliseconds = Infinity): boolean {
    this.description = description;
    waitingTasks++;
    try {
      return this.waiters.waitUntil(() => this.hasArrived, milliseconds);
    } finally {
      waitingTasks--;
    }
  }

  /** The same, but `Thread.interrupt` only sets the task's flag, as it does during the JVM's blocking calls. */
  wait(description: string, milliseconds = Infinity): boolean {
    const deadline = performance.now() + milliseconds;
    let wasInterrupted = false;
    try {
      for (;;) {
        try {
          return this.waitInterruptibly(description, Math.max(0, deadline - performance.now()));
        } catch (caught) {
          if (!(caught instanceof Throwable && caught.javaClass.simpleName === 'InterruptedException')) throw caught;
          wasInterrupted = true;
        }
      }
    } finally {
      if (wasInterrupted) interruptTask(currentTask());
    }
  }

  /** Waits for the answer, and gives it. */
  get(description: string): Result {
    this.wait(description);
    return this.result();
  }
}

function flush(): void {
  if (unsent.length > 0) port?.postMessage(unsent.splice(0));
}

function flushIfDue(): void {
  if (unsent.length > 0 && performance.now() - unsentSince >= MAX_HOLD_MILLISECONDS) flush();
}

/** The host is asked each time, since it may have been replaced by one that refuses. */
function enqueue(message: IoRequest): void {
  const connected = host.ioPort(message.service);
  if (!port) {
    addEventSource({ deliver, isPending: () => waitingTasks > 0 });
    onPoll(flushIfDue);
  }
  port = connected;
  unsent.push(message);
}

function deliver(): void {
  flush();
  while (port && outstanding.size > 0) {
    const response: IoResponse | undefined = receiveMessageOnPort(port)?.message;
    if (!response) return;
    outstanding.get(response.id)?.settle(response);
    outstanding.delete(response.id);
  }
}

/** Calls an exported function of a file in `services`. Requests start in the order in which they are made. */
export function request<Service extends keyof Services, Name extends keyof Services[Service] & string>(
  service: Service,
  operation: Name,
  ...args: Parameters<Operation<Service, Name>>
): Reply<Awaited<ReturnType<Operation<Service, Name>>>> {
  const reply = new Reply<never>();
  enqueue({ id: ++lastId, service, operation, args });
  flush();
  outstanding.set(lastId, reply);
  return reply;
}

/**
 * The same, where nobody waits for the result or for a failure. It is sent with the next request, at a poll or
 * before the thread blocks, since each message costs a system call that wakes the other thread.
 */
export function tell<Service extends keyof Services, Name extends keyof Services[Service] & string>(
  service: Service,
  operation: Name,
  ...args: Parameters<Operation<Service, Name>>
): void {
  if (unsent.length === 0) unsentSince = performance.now();
  enqueue({ id: UNANSWERED, service, operation, args });
}
