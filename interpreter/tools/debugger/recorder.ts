import { BUNDLED, isInJar } from '../../core/namespaces/loading';
import { MAX_STEPS } from '../../protocol/recorder';
import { evictWhenTight } from './eviction';
import { addDebugHooks } from './hooks';
import { observing } from './observer';
import { Recording } from './recording';

/** The functions of the project, of a buffer or of the REPL can be recorded from now on. A library's cannot. */
export function prepareToRecord({ followsSourceless = false } = {}): void {
  addDebugHooks({ follows: (file) => !file.startsWith(BUNDLED) && !isInJar(file), hasSteps: true, followsSourceless });
}

/** Records all of a program, whatever its length, and tells how many steps it took. */
export function countSteps(program: () => void, report: (steps: number) => void): void {
  prepareToRecord({ followsSourceless: true });
  const recording = new Recording({ capacity: () => MAX_STEPS });
  const stopEvicting = evictWhenTight(() => [recording]);
  try {
    observing(recording, program);
  } finally {
    recording.isClosed = true;
    stopEvicting();
    report(recording.last + 1);
  }
}
