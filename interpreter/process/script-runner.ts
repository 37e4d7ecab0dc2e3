/** The thread that `lambent run` starts. */
import { parentPort, receiveMessageOnPort } from 'node:worker_threads';
import { Exit } from '../values';
import { runScript } from './run-script';
import type { Script } from './script';
import { connectTerminal, flush, print } from './terminal';

function reportSteps(steps: number): void {
  flush();
  print(2, `Recorded ${steps.toLocaleString('en')} steps.\n`);
}

async function exitCode(script: Script): Promise<number> {
  connectTerminal(script.classpath);
  const recorder = script.isRecorded ? await import('../tools/debugger/recorder') : undefined;
  const { columns = 0 } = script;
  const results = columns > 0 ? await import('./script-results') : undefined;
  try {
    try {
      runScript(script, {
        around: recorder && ((program) => recorder.countSteps(program, reportSteps)),
        show: results && ((value) => results.printLaidOut(value, columns)),
      });
    } finally {
      flush();
    }
    return 0;
  } catch (caught) {
    if (caught instanceof Exit) return caught.code;
    const { uncaughtText } = await import('./script-failure');
    print(2, `${uncaughtText(caught)}\n`);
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
