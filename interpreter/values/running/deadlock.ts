/** Reports of waits that nothing can end. */
import { illegalState, type Throwable } from '..';
import type { Task } from './task';

/** The most tasks that a report lists. */
const MAX_LISTED = 12;

function describeWait({ name, waitsOn }: Task): string {
  const holder = waitsOn?.holder();
  const description = waitsOn?.description ?? 'an interrupt';
  const isNamed = !holder || description.includes(holder.name);
  return `  ${name} waits for ${description}${isNamed ? '' : `, and so for ${holder.name}`}`;
}

/** Gives a report if the waiter's new wait closes a ring of tasks that each wait for the next, with no time limit. */
export function cycleReport(waiter: Task): string | undefined {
  const ring = [waiter];
  // The walk is bounded, so that a long chain of futures does not take quadratic time.
  while (ring.length <= MAX_LISTED) {
    const next = ring[ring.length - 1].waitsOn?.holder();
    if (next === waiter)
      return ['Deadlock: these threads wait for each other.', ...ring.map(describeWait), ''].join('\n');
    if (next?.state !== 'waiting') break;
    ring.push(next);
  }
  return undefined;
}

/** `buried` is a task that could run, if the waiter were not on top of it. */
export function deadlockOf(waiter: Task, tasks: readonly Task[], buried: Task | undefined): Throwable {
  const chain = new Set([waiter]);
  for (const { waitsOn } of chain) chain.add(waitsOn?.holder() ?? waiter);
  const stuck = [...new Set([...chain, ...tasks])].filter(
    (task) => task.isWaiting && (task === waiter || !task.isIdle),
  );
  const lines = stuck.slice(0, MAX_LISTED).map(describeWait);
  if (stuck.length > MAX_LISTED) lines.push(`  and ${stuck.length - MAX_LISTED} more`);
  const reason = buried
    ? `${buried.name} cannot run until it has ended, because ${waiter.name} is in code that Lambent cannot pause.`
    : 'no other future, agent or thread is able to run.';
  return illegalState([`This wait can never end: ${reason}`, ...lines].join('\n'));
}
