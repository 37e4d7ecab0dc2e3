import { type BindingFrame, currentTask, type Task, withFrame } from '../values';

/** An evaluation usually runs in the main task, but one that comes during a pause in the debugger has its own. */
const evaluators = new Set<Task>();

export const isEvaluating = (task: Task): boolean => evaluators.has(task);

export function asEvaluation<Result>(frame: BindingFrame, body: () => Result): Result {
  const task = currentTask();
  evaluators.add(task);
  try {
    return withFrame(frame, body);
  } finally {
    evaluators.delete(task);
  }
}
