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
