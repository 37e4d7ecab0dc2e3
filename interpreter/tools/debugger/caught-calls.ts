/** Keeps what the marks that `record` and `keep` have caught, until main asks for it. */
import { MAX_KEPT_CALLS, type Mark, type RecorderAnswer } from '../../protocol/recorder';
import type { Call, Recording } from './recording';
import { type FinishedCall, writtenCall } from './value-code';

/** Such a mark means the function that starts on its line, and none that is written inside that. */
const isTopLevel = ({ entry: { name = '' } }: Call): boolean => !/\/.+\/./.test(name);

export class CaughtCalls {
  /** These calls are under way. */
  private readonly marksByCall = new Map<Call, Mark[]>();
  /** A `record` mark has its call here from that call's start, so that it acts only once. */
  private readonly recorded = new Map<number, Call | 'shown'>();
  private readonly kept = new Map<number, FinishedCall[]>();
  /** These recordings take in every function, since a call in them is being recorded. */
  readonly whole = new Set<Recording>();

  entered(call: Call, mark: Mark): void {
    if (!isTopLevel(call)) return;
    if (mark.action === 'record') {
      if (this.recorded.has(mark.id)) return;
      this.recorded.set(mark.id, call);
      this.whole.add(call.recording);
    } else {
      // The calls that a function makes of itself would crowd out those of its real callers.
      for (let outer = call.parent; outer; outer = outer.parent) if (outer.entry.name === call.entry.name) return;
    }
    this.marksByCall.set(call, [...(this.marksByCall.get(call) ?? []), mark]);
  }

  left(call: Call): void {
    const marks = this.marksByCall.size > 0 ? this.marksByCall.get(call) : undefined;
    if (!marks) return;
    this.marksByCall.delete(call);
    const { entry, args, isOver, ending, outcome } = call;
    for (const { id, action } of marks) {
      if (action === 'record') this.whole.delete(call.recording);
      else if (ending) {
        const earlier = this.kept.get(id)?.slice(1 - MAX_KEPT_CALLS) ?? [];
        this.kept.set(id, [...earlier, { entry, args, isOver, ending, outcome }]);
      }
    }
  }

  collect(): RecorderAnswer<'collect'> {
    const kept = [...this.kept].flatMap(([id, calls]) => calls.map((call) => ({ id, call: writtenCall(call) })));
    this.kept.clear();
    return { recorded: [...this.recorded].flatMap(([id, call]) => (call !== 'shown' && call.isOver ? id : [])), kept };
  }

  takeRecorded(id: number): Call | undefined {
    const call = this.recorded.get(id);
    if (!call || call === 'shown') return undefined;
    this.recorded.set(id, 'shown');
    return call;
  }

  keepOnly(marks: readonly Mark[]): void {
    const ids = new Set(marks.map(({ id }) => id));
    for (const byId of [this.recorded, this.kept]) for (const id of byId.keys()) if (!ids.has(id)) byId.delete(id);
  }
}
