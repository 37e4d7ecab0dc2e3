/** Runs a task for the window, apart from the REPL, so that it neither sees nor spoils the user's definitions. */
import { once } from 'node:events';
import { failureText } from '../../../interpreter/display/failure-text';
import type { Output } from '../../../interpreter/protocol/channel';
import { BuiltInRuntime } from '../../runtimes/built-in';
import type { SpawnInterpreter } from '../../runtimes/interpreter-process';
import { killChildTree } from '../../runtimes/process-tree';
import { startProgram } from '../../runtimes/programs';
import type { PreparedTask } from './tasks';

export interface TaskPlace {
  readonly folder: string;
  readonly signal: AbortSignal;
  /** Resolves once the text is shown. */
  readonly output: (output: Output) => Promise<void>;
}

/** Each of these gives the exit code. */
export async function runInInterpreter(
  spawn: SpawnInterpreter,
  { classpath, expression }: PreparedTask,
  { folder, signal, output }: TaskPlace,
): Promise<number> {
  signal.throwIfAborted();
  let exit: { code: number; reason: string } | undefined;
  const runtime: BuiltInRuntime = new BuiltInRuntime(
    spawn,
    { folder, classpath },
    {
      ready: () => undefined,
      progress: () => undefined,
      output,
      needInput: () => runtime.input(null),
      exited: (ending) => (exit = ending),
    },
  );
  signal.addEventListener('abort', () => void runtime.dispose());
  try {
    const outcome = await runtime.evaluate({ code: expression, mode: 'repl' }, () => undefined);
    if (outcome.status === 'failed') await output({ stream: 'err', text: `${failureText(outcome.failure, {})}\n` });
    return outcome.status === 'done' ? 0 : 1;
  } catch (error) {
    if (!exit) throw error;
    if (!exit.reason.includes('System/exit')) await output({ stream: 'err', text: `${exit.reason}\n` });
    return exit.code;
  } finally {
    await runtime.dispose();
  }
}

export async function runProgram(program: string, args: readonly string[], place: TaskPlace): Promise<number> {
  const child = startProgram(program, args, { folder: place.folder });
  child.stdin.end();
  place.signal.addEventListener('abort', () => killChildTree(child));
  const pass = async (stream: Output['stream']): Promise<void> => {
    const pipe = stream === 'out' ? child.stdout : child.stderr;
    for await (const text of pipe.setEncoding('utf8')) await place.output({ stream, text }).catch(() => undefined);
  };
  const [[code]] = await Promise.all([once(child, 'close'), pass('out'), pass('err')]);
  place.signal.throwIfAborted();
  return code ?? 1;
}
