export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** For the first signal only, so that a second one ends a clean-up that hangs. The result cancels it. */
export function onStopSignal(stop: () => void): () => void {
  const forget = (): void => STOP_SIGNALS.forEach((signal) => process.off(signal, listener));
  const listener = (): void => {
    forget();
    stop();
  };
  STOP_SIGNALS.forEach((signal) => process.on(signal, listener));
  return forget;
}
