/** Describes the tasks as the Threads pane shows them. */
import { stackFramesOf } from '../../compiler/positions';
import { BUNDLED, isInJar } from '../../core/namespaces/loading';
import type { Frame } from '../../protocol/failure';
import type { ThreadDetails, ThreadList, ThreadSummary } from '../../protocol/threads';
import { liveTasks, MAIN_TASK, type Task } from '../../values';
import { pauseOf } from '../debugger/paused-tasks';
import { isEvaluating } from '../evaluating';

const MAX_FRAMES = 50;

/** The main task is no part of the program while it only waits for something to evaluate. */
export const programTasks = (): Task[] => liveTasks().filter((task) => task !== MAIN_TASK || isEvaluating(task));

function activityOf(task: Task): Pick<ThreadSummary, 'state' | 'waitsFor'> {
  if (pauseOf(task)) return { state: 'paused' };
  if (task.state === 'runnable') return { state: 'running' };
  return task.waitsOn ? { state: 'waiting', waitsFor: task.waitsOn.description } : { state: 'sleeping' };
}

/** A task's saved frames are replaced whenever it runs, so the stack of one that has only waited is not read again. */
const knownFrames = new WeakMap<object, Frame[]>();

function stackOf(task: Task): Frame[] {
  const frames =
    (task.work && knownFrames.get(task.work)) ??
    stackFramesOf(task.stack())
      .filter(({ location }) => !location.file.startsWith(BUNDLED))
      .slice(0, MAX_FRAMES)
      .map(({ name, location }) => ({ name, location }));
  if (task.work) knownFrames.set(task.work, frames);
  return frames;
}

/** The stack of a paused task does not show the expression at which it has paused, but its step does. */
function framesOf(task: Task): Frame[] {
  const [frames, step] = [stackOf(task), pauseOf(task)?.step];
  if (!step) return frames;
  const { point, call } = step;
  const name = call.entry.name ?? `${point.form.namespace.name}/eval`;
  return [{ name, location: point.form.locationOf(point) }, ...frames.slice(frames.at(0)?.name === name ? 1 : 0)];
}

function summaryOf(task: Task, frames: readonly Frame[]): ThreadSummary {
  const activity = activityOf(task);
  const holder = activity.state === 'waiting' ? task.waitsOn?.holder() : undefined;
  return {
    id: task.id,
    name: task.name,
    ...activity,
    holder: holder ? { id: holder.id, name: holder.name } : undefined,
    inFunction: frames.find(({ location }) => !isInJar(location.file))?.name,
    isEvaluation: isEvaluating(task),
  };
}

export function detailsOf(task: Task): ThreadDetails {
  const frames = framesOf(task);
  return { ...summaryOf(task, frames), frames };
}

/** Only the stacks of the tasks that are listed are read, since that is most of the work. */
export function listThreads(filter: string, count: number): ThreadList {
  const wanted = filter.toLowerCase();
  const matches = (task: Task): boolean => {
    const { state, waitsFor = '' } = activityOf(task);
    return `${task.name} ${state} ${waitsFor}`.toLowerCase().includes(wanted);
  };
  const all = programTasks();
  const matching = wanted === '' ? all : all.filter(matches);
  const threads = matching
    .toSorted((a, b) => Number(!pauseOf(a)) - Number(!pauseOf(b)) || a.id - b.id)
    .slice(0, count)
    .map((task) => summaryOf(task, framesOf(task)));
  return { threads, matching: matching.length, total: all.length };
}
