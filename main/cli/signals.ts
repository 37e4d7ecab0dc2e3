export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Calls `stop` for the first signal only, so that a second one ends a clean-up that hangs. The result stops listening.
 */
export function onStopSignal(stop: () => void): () => void {
  const forget = (): void => STOP_SIGNALS.forEach((signal) => process.off(signal, listener));
  const listener = (): void => {
    forget();
    stop();
  };
  STOP_SIGNALS.forEach((signal) => process.on(signal, listener));
  return forget;
}
