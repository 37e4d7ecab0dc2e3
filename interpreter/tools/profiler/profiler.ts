/** Profiles an evaluation with V8's sampling profiler, which interrupts this thread from another. */
import { type Profiler, Session } from 'node:inspector';
import { runUntilPause } from '../../pausing/frames';
import { MAX_STACKS, type Profile, type ProfiledFunction, type SampledStack } from '../../protocol/profile';
import { functionOf, type Identified } from './functions';

/** Each sample costs a few microseconds and bytes. A longer interval would leave a short run with too few. */
const INTERVAL_MICROSECONDS = 1000;
/** V8 records no more than this many of the innermost frames. */
const MAX_SAMPLED_FRAMES = 255;

let latest: Profile | null = null;

/** Gives the profile of the latest profiled evaluation, once. */
export function takeProfile(): Profile | null {
  const profile = latest;
  latest = null;
  return profile;
}

function millisecondsByNode({ samples = [], timeDeltas = [] }: Profiler.Profile): Map<number, number> {
  const times = new Map<number, number>();
  samples.forEach((id, at) => times.set(id, (times.get(id) ?? 0) + Math.max(0, timeDeltas[at + 1] ?? 0) / 1000));
  return times;
}

function summarise(sampled: Profiler.Profile): Profile {
  const nodes = new Map(sampled.nodes.map((node) => [node.id, node]));
  const times = millisecondsByNode(sampled);
  const functions: ProfiledFunction[] = [];
  const [byFrame, byKey] = [new Map<string, Identified | undefined>(), new Map<string, number>()];
  const stacks = new Map<string, SampledStack>();

  function indexOf({ callFrame }: Profiler.ProfileNode): number | undefined {
    const frame = `${callFrame.url} ${callFrame.functionName}`;
    if (!byFrame.has(frame)) byFrame.set(frame, functionOf(callFrame));
    const found = byFrame.get(frame);
    if (found && !byKey.has(found.key))
      byKey.set(found.key, functions.push({ name: found.name, location: found.location }) - 1);
    return found && byKey.get(found.key);
  }

  function add(calls: number[], isCut: boolean, milliseconds: number): void {
    const key = `${isCut} ${calls.join()}`;
    const stack = stacks.get(key);
    if (stack) stack.milliseconds += milliseconds;
    else if (stacks.size >= MAX_STACKS && calls.length > 1) add(calls.slice(-1), true, milliseconds);
    else stacks.set(key, { calls, isCut, milliseconds });
  }

  function visit(node: Profiler.ProfileNode, outer: number[], depth: number): void {
    // A task runs on top of another's stack, and was not called by it.
    const isTask = node.callFrame.functionName === runUntilPause.name;
    const index = indexOf(node);
    const calls = isTask ? [] : index === undefined || index === outer.at(-1) ? outer : [...outer, index];
    const milliseconds = times.get(node.id);
    if (milliseconds) add(calls, depth >= MAX_SAMPLED_FRAMES, milliseconds);
    for (const id of node.children ?? []) visit(nodes.get(id) ?? node, calls, isTask ? -Infinity : depth + 1);
  }

  visit(sampled.nodes[0], [], 0);
  return { functions, stacks: [...stacks.values()] };
}

/** The profile is kept however the evaluation ends, so Stop shows where an endless one spends its time. */
export function profiling(run: () => void): void {
  const session = new Session();
  session.connect();
  // A session on its own thread is answered at once.
  session.post('Profiler.enable');
  session.post('Profiler.setSamplingInterval', { interval: INTERVAL_MICROSECONDS });
  session.post('Profiler.start');
  try {
    run();
  } finally {
    session.post('Profiler.stop', (error, answer) => (latest = error ? null : summarise(answer.profile)));
    session.disconnect();
  }
}
