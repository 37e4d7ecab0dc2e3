/** Answers the window's requests to the debugger, for any runtime that records. */
import * as v from 'valibot';
import { TaskQueue } from '../../interpreter/base/task-queue';
import type { DebugAnswer, DebugRequest, Motion } from '../../interpreter/protocol/debugger';
import { recorderAnswers, type RecorderAnswer, type RecorderRequest } from '../../interpreter/protocol/recorder';
import { depthAfter, nextVisit, stepFrom } from './motions';
import { originOf } from './origin';
import { searchIn } from './search';
import { viewOf } from './step-view';
import { type Ask, type Call, locationOf, Timeline } from './timeline';

type Pause = NonNullable<RecorderAnswer<'recording'>>['pause'];

/** A recording that is still running may drop steps as fast as they are fetched, so the tries are counted. */
const MAX_TRIES = 3;

export class Navigator {
  private timeline: Timeline | undefined;
  private readonly queue = new TaskQueue();
  private readonly ask: Ask = async (request) => v.parse(recorderAnswers[request.kind], await this.recorder(request));

  constructor(
    private readonly recorder: (request: RecorderRequest) => Promise<unknown>,
    /** Gives the file's text that a location's `source` names. */
    private readonly textOf: (source: string) => Promise<string | null>,
  ) {}

  async serve(request: DebugRequest): Promise<DebugAnswer<DebugRequest['kind']>> {
    const { ask } = this;
    switch (request.kind) {
      case 'move':
        return (await this.reading((timeline, pause) => this.move(timeline, pause, request))) ?? 'no-recording';
      case 'origin':
        return this.reading((timeline) => originOf(timeline, request.value, ask));
      case 'search':
        return this.reading((timeline) => searchIn(timeline, request.text.trim(), request.from, ask));
      case 'write-call':
        return this.reading((timeline) => this.writeCall(timeline, request.step));
      case 'continue':
        return ask({ kind: 'resume' });
      case 'close':
        this.timeline = undefined;
        return ask(request);
      default:
        return ask(request);
    }
  }

  /** Another thread may pause meanwhile and put its own recording on show. The work is then done again on that one. */
  private reading<Result>(work: (timeline: Timeline, pause: Pause) => Promise<Result>): Promise<Result | null> {
    return this.queue.run(async () => {
      let shown = await this.ask({ kind: 'recording' });
      for (let tries = 0; shown && tries < MAX_TRIES; tries++) {
        const { id, first, last, pause } = shown;
        const timeline =
          this.timeline?.id === id && this.timeline.first === first ? this.timeline : new Timeline(id, first);
        this.timeline = undefined;
        const isWhole = await timeline.extendTo(last, this.ask);
        const result = isWhole ? await work(timeline, pause) : null;
        shown = await this.ask({ kind: 'recording' });
        if (isWhole && shown?.id === id) this.timeline = timeline;
        if (this.timeline || result === 'resumed') return result;
      }
      this.timeline = undefined;
      return null;
    });
  }

  private async move(
    timeline: Timeline,
    pause: Pause,
    { from, motion }: { from: number; motion: Motion },
  ): Promise<DebugAnswer<'move'>> {
    const start = Math.min(Math.max(from, timeline.first), timeline.last);
    const index = await this.destination(timeline, pause, start, motion);
    const step = timeline.at(index ?? start);
    if (step && index !== undefined) return viewOf(timeline, index, step, pause?.thread, this.ask);
    if (motion.to !== 'next' || !pause || !step) return 'nowhere';
    await this.ask({ kind: 'resume', depth: depthAfter(motion.stepKind, step.call) });
    return 'resumed';
  }

  private async destination(
    timeline: Timeline,
    pause: Pause,
    from: number,
    motion: Motion,
  ): Promise<number | undefined> {
    switch (motion.to) {
      case 'step':
        return from;
      case 'end':
        return timeline.last;
      case 'pause':
        return (pause?.isForException ? timeline.throws.at(-1) : undefined) ?? timeline.last;
      case 'next':
      case 'previous':
        return stepFrom(timeline, from, motion.to === 'next' ? 1 : -1, motion.stepKind);
      case 'exception':
        return timeline.throws.findLast((index) => index < from) ?? timeline.throws.at(-1);
      case 'line':
        return nextVisit(timeline, from, motion, this.textOf);
    }
  }

  private async writeCall(timeline: Timeline, step: number): Promise<DebugAnswer<'write-call'>> {
    // A function that is written inside another has a name such as `user/total/fn`, and no test can call it.
    const isNamed = ({ entry: { name = '' } }: Call): boolean => /^[^/]+\/[^/]+$/.test(name) && !name.endsWith('/fn');
    let call = timeline.at(step)?.call;
    while (call && !isNamed(call)) call = call.parent;
    const written = call && (await this.ask({ kind: 'write-call', ...timeline.refOf(call) }));
    if (!call || !written) return null;
    const { form } = call.entry;
    return { call: written, location: locationOf(form, call.entry) };
  }
}
