/** Replays the kept calls of each function whenever typing in its file pauses. */
import { computed, effect, type ReadonlySignal } from '@preact/signals';
import { TaskQueue } from '../../interpreter/base/task-queue';
import { counted } from '../../interpreter/base/wording';
import type { Workbench } from '../workbench/workbench';
import type { FunctionMark } from './function-marks';
import { placeOf } from './marks';

/** The pause in typing that starts a replay. A shorter one would show the errors of half-typed names. */
const QUIET_MILLISECONDS = 350;

export function replaySummary({ calls, results }: FunctionMark): { text: string; hasChanges: boolean } {
  const statuses = calls.value.map(({ key }) => results.value.get(key)?.status);
  const [changed, unknown] = ['changed', 'unknown'].map((status) => statuses.filter((each) => each === status).length);
  if (statuses.length === 0) return { text: 'Keeping its calls', hasChanges: false };
  const all = counted(statuses.length, 'call');
  const parts = [
    changed > 0 ? `${changed} of ${all} ${changed === 1 ? 'changes its' : 'change their'} answer` : `${all} kept`,
    statuses.every((status) => status === 'same') && 'no answer changes',
    unknown > 0 && `${unknown} cannot be replayed`,
  ];
  return { text: parts.filter(Boolean).join(', '), hasChanges: changed > 0 };
}

async function replay({ main }: Workbench, mark: FunctionMark, isWanted: () => boolean): Promise<void> {
  const [place, name] = [placeOf(mark.anchor), mark.name.peek()];
  if (!place || name === undefined || !isWanted()) return;
  const { file, version, line } = place;
  // A call of this very text needs no replay, and so a file that is not edited is never run.
  const kept = mark.calls.peek().filter(({ call }) => call.source !== version.id);
  const calls = kept.map(({ call }) => call);
  const results = calls.length > 0 ? await main.replay({ file, text: version.text, name, line, calls }) : [];
  if (results && isWanted()) mark.results.value = new Map(kept.map(({ key }, at) => [key, results[at]]));
}

export function replayOnEdit(workbench: Workbench, marks: ReadonlySignal<readonly FunctionMark[]>): void {
  const { main, notices } = workbench;
  const queue = new TaskQueue();
  const follow = (mark: FunctionMark): (() => void) => {
    // A busy server's calls come faster than they can be replayed, so only an edit makes a replay useless.
    let isDue = false;
    let edits = 0;
    const version = computed(() => mark.anchor.place.value?.version);
    const start = (): void => {
      if (isDue) return;
      isDue = true;
      const run = (): Promise<void> => {
        const seen = edits;
        isDue = false;
        return replay(workbench, mark, () => seen === edits && marks.peek().includes(mark));
      };
      notices.attempt(() => queue.run(run));
    };
    let timer: ReturnType<typeof setTimeout> | undefined;
    const stops = [
      version.subscribe(() => {
        edits++;
        clearTimeout(timer);
        timer = setTimeout(() => ((timer = undefined), start()), QUIET_MILLISECONDS);
      }),
      mark.calls.subscribe(() => timer === undefined && start()),
    ];
    return () => {
      clearTimeout(timer);
      for (const stop of stops) stop();
    };
  };
  effect(() => {
    const stops = marks.value.map(follow);
    return () => {
      for (const stop of stops) stop();
      if (stops.length > 0 && marks.peek().length === 0) notices.attempt(main.stopReplay);
    };
  });
}
