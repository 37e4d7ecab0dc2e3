import type { Task } from './task';

/** Tasks in the order in which they came. They are linked through themselves, so any of them can leave at once. */
export class LinkedTasks {
  first: Task | null = null;
  private last: Task | null = null;

  add(task: Task): void {
    task.queue = this;
    task.previous = this.last;
    if (this.last) this.last.next = task;
    else this.first = task;
    this.last = task;
  }

  remove(task: Task): void {
    const { previous, next } = task;
    if (previous) previous.next = next;
    else this.first = next;
    if (next) next.previous = previous;
    else this.last = previous;
    task.queue = task.previous = task.next = null;
  }
}
