/** What the rest of the interpreter knows of tasks. All of it is plain blocking code: see `docs/pausing.md`. */
export { currentTask, MAIN_TASK, ROOT_FRAME, Task, TaskLocal } from './task';
export { addEventSource, blockUntilSignalled, deliverEvents, nextSignal, wakeSignal } from './events';
export { timeSlice } from './turns';
export {
  hasOtherTasks,
  isStoppingAll,
  joinNonDaemons,
  liveTasks,
  onTaskStopped,
  spawnTask,
  stopOtherTasks,
  whileIdle,
} from './lifetimes';
export { checkTurn, forgetStop, isTurnOver, stackOf, stopTask, withoutBlocking } from './scheduler';
export * from './waiting';
