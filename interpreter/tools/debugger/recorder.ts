/** Making recordings. */
import { BUNDLED, isInJar } from '../../core/namespaces/loading';
import { addDebugHooks } from './hooks';
import { currentObserver, observe } from './observer';
import { type RecordingController, Recording } from './recording';
import { evictWhenTight } from './eviction';

/** The functions of the project, of a buffer or of the REPL can be recorded from now on. A library's cannot. */
export function prepareToRecord({ followsSourceless = false } = {}): void {
  addDebugHooks({ follows: (file) => !file.startsWith(BUNDLED) && !isInJar(file), hasSteps: true, followsSourceless });
}

/** Records until `stop`, which puts back the observer that was there before. */
export function startRecording(controller: RecordingController): { recording: Recording; stop: () => void } {
  // Once it is full, the rest of the run goes at full speed.
  const recording: Recording = new Recording(controller, () => currentObserver() === recording && observe(undefined));
  const stopWatching = evictWhenTight(recording);
  const before = observe(recording);
  const stop = (): void => {
    recording.isClosed = true;
    stopWatching();
    observe(before);
  };
  return { recording, stop };
}

/** Records all of a program, whatever its length, and tells how many steps it took. */
export function countSteps(program: () => void, report: (steps: number) => void): void {
  prepareToRecord({ followsSourceless: true });
  const { recording, stop } = startRecording({ isBreakpoint: () => false, stepped() {}, keepsLatest: true });
  try {
    program();
  } finally {
    stop();
    report(recording.last + 1);
  }
}
