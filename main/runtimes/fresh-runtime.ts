import type { Output } from '../../interpreter/protocol/channel';
import { announcePort, portIn } from './nrepl/address';
import type { Environment, Launcher } from './runtime';
import { Supervisor } from './supervisor';

export interface FreshRun {
  readonly launcher: Launcher;
  readonly environment: Environment;
  readonly output: (output: Output) => Promise<void>;
  readonly signal?: AbortSignal;
}

/** Starts a runtime for one job, with no input to read, and ends it. Rejects with the reason if it ends by itself. */
export async function withFreshRuntime<Result>(
  { launcher, environment, output, signal }: FreshRun,
  use: (runtime: Supervisor) => Promise<Result>,
): Promise<Result> {
  signal?.throwIfAborted();
  const { folder } = environment;
  const announced = folder === null ? undefined : portIn(folder);
  let end: (error: unknown) => void = () => undefined;
  const ended = new Promise<never>((_, reject) => (end = reject));
  const supervisor: Supervisor = new Supervisor(
    { ...launcher, kind: { ...launcher.kind, startsAgain: false } },
    environment,
    {
      output,
      statusChanged: ({ state }) => {
        if (state === 'waiting-for-input') supervisor.input(null);
      },
      exited: ({ reason }) => end(new Error(reason)),
      gaveUp: (message) => end(new Error(message)),
    },
  );
  signal?.addEventListener('abort', () => end(signal.reason));
  try {
    return await Promise.race([ended, use(supervisor)]);
  } finally {
    await supervisor.dispose();
    // A JVM's server has put its own port in the file, where other editors look for the one that still runs.
    if (folder !== null && announced !== undefined && portIn(folder) !== announced)
      await announcePort(folder, announced);
  }
}
