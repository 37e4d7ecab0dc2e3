/** Runs tasks one after another, in the order given. A task that fails does not hold up the next. */
export class TaskQueue {
  private last: Promise<unknown> = Promise.resolve();

  run<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.last.then(task);
    this.last = result.catch(() => undefined);
    return result;
  }

  async drained(): Promise<void> {
    await this.last;
  }
}
