/** The thread that `lambent run` starts. */
import { parentPort, receiveMessageOnPort } from 'node:worker_threads';
import { blaming, evaluateInTurn, formsOf } from '../compiler/evaluate';
import { loadFile } from '../core/loading';
import { runShutdownHooks } from '../java/lang/shutdown-hooks';
import { loadDataReaders, startSession } from '../tools/session';
import {
  applyTo,
  arraySeq,
  coreVar,
  Exit,
  findNamespace,
  illegalArgument,
  suspendedTasks,
  symbol,
  waitUntil,
} from '../values';
import type { Script } from './script';
import { connectTerminal, flush, writeAll } from './terminal';

function runProgram(source: Script['source'], args: string[]): void {
  loadDataReaders();
  if ('file' in source) loadFile(source.file);
  else if ('expression' in source) {
    for (const { form, span } of formsOf({ text: source.expression, file: '<expression>', line: 1, column: 1 })) {
      blaming(span, () => {
        const value = evaluateInTurn(form, span);
        if (value !== null) coreVar('prn').invoke(value);
      });
    }
  } else {
    coreVar('require').invoke(symbol(source.mainNamespace));
    const main = findNamespace(source.mainNamespace)?.findVar('-main');
    if (!main) throw illegalArgument(`The namespace ${source.mainNamespace} has no -main function.`);
    applyTo(main, arraySeq(args));
  }
  waitUntil(() => suspendedTasks().every(({ isDaemon }) => isDaemon));
}

function reportSteps(steps: number): void {
  flush();
  writeAll(2, `Recorded ${steps.toLocaleString('en')} steps.\n`);
}

async function exitCode({ classpath, source, args, isRecorded }: Script): Promise<number> {
  connectTerminal(classpath);
  const recorder = isRecorded ? await import('../tools/debugger/recorder') : null;
  try {
    startSession(args);
    try {
      if (recorder) recorder.countSteps(() => runProgram(source, args), reportSteps);
      else runProgram(source, args);
    } finally {
      runShutdownHooks();
      flush();
    }
    return 0;
  } catch (caught) {
    if (caught instanceof Exit) return caught.code;
    const { uncaughtText } = await import('./script-failure');
    writeAll(2, `${uncaughtText(caught)}\n`);
    return 1;
  }
}

function run(script: Script): void {
  void exitCode(script).then((code) => process.exit(code));
}

// The script is sent once its classpath is known, which is mostly before this thread has started.
const arrived = parentPort && receiveMessageOnPort(parentPort);
if (arrived) run(arrived.message);
else parentPort?.once('message', run);
