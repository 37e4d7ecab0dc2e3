/** Gathers a burst of calls into one, which comes `milliseconds` after the first. */
export function throttled(milliseconds: number | (() => number), action: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return () => {
    timer ??= setTimeout(
      () => {
        timer = undefined;
        action();
      },
      typeof milliseconds === 'number' ? milliseconds : milliseconds(),
    );
  };
}

/** Runs tasks one after another. A task that fails does not hold up the next. */
export function inTurn(): <Result>(task: () => Promise<Result>) => Promise<Result> {
  let last: Promise<unknown> = Promise.resolve();
  return (task) => {
    const result = last.then(task);
    last = result.catch(() => undefined);
    return result;
  };
}
