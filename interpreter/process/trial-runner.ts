/** The interpreter's side of a trial. Output is held back, and whatever else a host does is refused. */
import { connectHost, Exit, Interrupt, Throwable } from '../values';
import { runScript } from './run-script';
import type { Script, TrialOutcome } from './script';

/** It unwinds the program, past any `catch` of its own. */
export const Refusal = Interrupt;

/** Null unless the script would have done the same on its own thread. `refuse` notes that it would not, and throws. */
export function runAsTrial(script: Script, workingFolder: string, refuse: () => never): TrialOutcome | null {
  const outcome = { output: '', code: 0 };
  connectHost({
    classpath: script.classpath,
    workingFolder,
    write: (stream, text) => (stream === 'out' ? void (outcome.output += text) : refuse()),
    flush: () => undefined,
    readInput: refuse,
    pause: refuse,
    awaitOutsideHelp: () => false,
  });
  try {
    runScript(script);
  } catch (caught) {
    if (!(caught instanceof Exit)) return null;
    outcome.code = caught.code;
  }
  // Any exception may stem from this thread's smaller stack, even one that the program caught.
  return Throwable.hasBeenMade ? null : outcome;
}
