import type { Task } from './task';

/** The tasks whose waits have a limit, as a binary heap on their `wakeTime`. */
export class Sleepers {
  private readonly heap: Task[] = [];

  get earliest(): Task | undefined {
    return this.heap.length > 0 ? this.heap[0] : undefined;
  }

  add(task: Task): void {
    this.settle(task, this.heap.push(task) - 1);
  }

  /** The task need not be among them. */
  remove(task: Task): void {
    if (task.heapIndex < 0) return;
    const last = this.heap.pop();
    if (last && last !== task) this.settle(last, task.heapIndex);
    task.heapIndex = -1;
  }

  /** Puts the task in the gap at `start`, or as far above or below it as its time asks. */
  private settle(task: Task, start: number): void {
    const { heap } = this;
    let at = start;
    for (; at > 0 && heap[(at - 1) >> 1].wakeTime > task.wakeTime; at = (at - 1) >> 1)
      this.place(heap[(at - 1) >> 1], at);
    for (let child = 2 * at + 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && heap[child + 1].wakeTime < heap[child].wakeTime) child++;
      if (heap[child].wakeTime >= task.wakeTime) break;
      this.place(heap[child], at);
    }
    this.place(task, at);
  }

  private place(task: Task, at: number): void {
    this.heap[at] = task;
    task.heapIndex = at;
  }
}
