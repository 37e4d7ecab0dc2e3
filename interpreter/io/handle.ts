/** The evaluator's names for what the I/O thread holds: sockets, pipes, listeners and child processes. */
import { currentTask, Interrupt, onTaskStopped, type Task } from '../values';
import { type Reply, request } from './requests';

/** Each handle that is open, with the task that opened it, or null once the form that opened it has finished. */
const openers = new Map<number, Task | null>();
let lastId = 0;

/** How to close those that are not the I/O thread's. */
const closers = new Map<number, () => void>();

function close(id: number): Reply<void> | undefined {
  const closer = closers.get(id);
  closers.delete(id);
  if (!openers.delete(id)) return undefined;
  if (!closer) return request('handles', 'close', id);
  closer();
  return undefined;
}

/**
 * Has Stop treat a resource of this thread, such as an open database, as it treats a handle. `closer` must not wait. The
 * result forgets the resource.
 */
export function closedOnStop(closer: () => void): () => void {
  const id = ++lastId;
  openers.set(id, currentTask());
  closers.set(id, closer);
  return () => {
    openers.delete(id);
    closers.delete(id);
  };
}

/** The JVM closes a socket that a program has forgotten, too. */
const forgotten = new FinalizationRegistry<number>(close);

/** It is made before the request that opens it, so that Stop can close what is still being opened. */
export class Handle {
  /** `id` is given where the I/O thread has made it. Such a handle ends with the server that it came from. */
  constructor(readonly id = ++lastId) {}

  /** Makes the request that gives this handle its resource, and waits for it. On failure the handle is closed. */
  open<Result>(description: string, send: (id: number) => Reply<Result>): Result {
    const reply = send(this.id);
    this.track();
    let isOpen = false;
    try {
      const result = reply.get(description);
      isOpen = true;
      return result;
    } finally {
      if (!isOpen) this.release();
    }
  }

  /** Marks it as open. That is for a handle which the request of another has opened, such as a child's pipe. */
  track(): void {
    openers.set(this.id, currentTask());
    forgotten.register(this, this.id);
  }

  get isOpen(): boolean {
    return openers.has(this.id);
  }

  /** Closes it without waiting. */
  release(): void {
    close(this.id);
  }

  /** When this returns, a port is free and a peer can see the end. */
  close(): void {
    close(this.id)?.get('a close');
  }
}

function openedBy(task: Task, after: number): number[] {
  return after === lastId ? [] : [...openers].flatMap(([id, opener]) => (id > after && opener === task ? id : []));
}

onTaskStopped((task) => openedBy(task, 0).forEach(close));

/**
 * Runs a top-level form. If Stop unwinds it, nothing may be left that names the sockets and children that it has opened,
 * so they are closed. What a finished form has opened stays, even if the file that holds the form is stopped later.
 */
export function closingOnStop<Result>(runForm: () => Result): Result {
  const lastBefore = lastId;
  try {
    return runForm();
  } catch (caught) {
    if (caught instanceof Interrupt) openedBy(currentTask(), lastBefore).forEach(close);
    throw caught;
  } finally {
    for (const id of openedBy(currentTask(), lastBefore)) openers.set(id, null);
  }
}
