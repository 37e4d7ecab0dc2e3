/** Making recordings. */
import { BUNDLED, isInJar } from '../../core/loading';
import { addDetours } from './detours';
import { observe, observer, observing } from './observer';
import { type Conductor, Recording } from './recording';
import { shedWhenTight } from './shedding';

/** The functions of the project, of a buffer or of the REPL can be recorded from now on. A library's cannot. */
export function prepareToRecord({ followsSourceless = false } = {}): void {
  addDetours({ follows: (file) => !file.startsWith(BUNDLED) && !isInJar(file), hasSteps: true, followsSourceless });
}

export function record<Result>(conductor: Conductor, body: (recording: Recording) => Result): Result {
  // Once it is full, the rest of the run goes at full speed.
  const recording: Recording = new Recording(conductor, () => observer === recording && observe(undefined));
  const stopWatching = shedWhenTight(recording);
  try {
    return observing(recording, () => body(recording));
  } finally {
    recording.isClosed = true;
    stopWatching();
  }
}

/** Records all of a program, whatever its length, and tells how many steps it took. */
export function countSteps(program: () => void, report: (steps: number) => void): void {
  prepareToRecord({ followsSourceless: true });
  record({ isBreakpoint: () => false, stepped() {}, keepsLatest: true }, (recording) => {
    try {
      program();
    } finally {
      report(recording.last + 1);
    }
  });
}
