/** Finds the step of a recording that a motion leads to. */
import type { Motion, SourceLines, StepKind } from '../../protocol/debugger';
import type { Call, Recording, Step } from './recording';
import { ChosenLines } from './source-lines';

export type StepTest = (index: number, step: Step) => boolean;

/**
 * Makes the test for where stepping into, over or out of this call ends, in either direction, also among steps still to
 * come.
 */
export function endOfStep(stepKind: StepKind, call: Call): StepTest {
  // The steps of other tasks lie between those of this one, and only the outermost call leads on to them.
  const isOutside = (index: number, step: Step): boolean =>
    (index < call.first || index > call.last) && (!call.parent || step.call.stack === call.stack);
  switch (stepKind) {
    case 'into':
      return () => true;
    case 'over':
      return (index, step) => step.call === call || isOutside(index, step);
    case 'out':
      return (index, step) => isOutside(index, step) && step.call.depth < Math.max(1, call.depth);
  }
}

function search(recording: Recording, from: number, direction: 1 | -1, test: StepTest): number | undefined {
  for (let index = from + direction; ; index += direction) {
    const step = recording.at(index);
    if (!step) return undefined;
    if (test(index, step)) return index;
  }
}

function nextVisit(recording: Recording, from: number, line: SourceLines): number | undefined {
  const lines = new ChosenLines([line]);
  const isArrival: StepTest = (index, { point, call }) => {
    const before = recording.at(index - 1);
    return lines.has(point) && !(before?.call === call && lines.has(before.point));
  };
  return search(recording, from, 1, isArrival) ?? search(recording, recording.first - 1, 1, isArrival);
}

/** `from` must be a step of the recording. */
export function destinationOf(recording: Recording, from: number, { call }: Step, motion: Motion): number | undefined {
  switch (motion.to) {
    case 'step':
      return from;
    case 'end':
      return recording.last;
    case 'next':
      return search(recording, from, 1, endOfStep(motion.stepKind, call));
    case 'previous':
      return search(recording, from, -1, endOfStep(motion.stepKind, call));
    case 'exception':
      return recording.throws.findLast((index) => index < from) ?? recording.throws.at(-1);
    case 'line':
      return nextVisit(recording, from, motion.line);
  }
}
