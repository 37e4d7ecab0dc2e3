/** The two pools in which agents' actions and futures run. */
import { availableParallelism } from 'node:os';
import { type Job, TaskPool } from '../../java/concurrent/executors/task-pool';
import { callerOf } from '../../java/util/function';
import { invokeMethod, lambda, ROOT_FRAME, type Task, type Value, withFrame } from '../../values';

const newPools = (): { send: TaskPool; sendOff: TaskPool } => ({
  send: new TaskPool({ nameThread: (number) => `clojure-agent-send-pool-${number}`, size: availableParallelism() + 2 }),
  sendOff: new TaskPool({ nameThread: (number) => `clojure-agent-send-off-pool-${number}`, size: Infinity }),
});

/** `sendOff` serves futures too. A program may put its own executors here. */
export const agentPools: Record<'send' | 'sendOff', Value> = newPools();

let isShutDown = false;

export function shutDownAgentPools(): void {
  isShutDown = true;
  for (const pool of Object.values(agentPools)) invokeMethod(pool, 'shutdown');
}

/** A script that ends with `shutdown-agents` can be evaluated again in the IDE, as it can be run again on the JVM. */
export function reopenAgentPools(): void {
  if (isShutDown) Object.assign(agentPools, newPools());
  isShutDown = false;
}

/** Runs the job in an executor of any kind. Gives its task, if that is known already. */
export function startJob(executor: Value, job: Job): Task | null {
  if (executor instanceof TaskPool) return executor.start(job);
  const run = (): null => (withFrame(job.frame ?? ROOT_FRAME, callerOf(job.runnable, 'run')), null);
  invokeMethod(executor, 'execute', lambda('clojure.core/binding-conveyor-fn/fn', run));
  return null;
}
