/** Replays kept calls against a buffer, in an interpreter that is under live mode's rules against effects. */
import * as v from 'valibot';
import { WrittenCall } from '../../interpreter/protocol/recorder';
import { call } from './calls';

export const ReplayRequest = v.object({
  file: v.string(),
  text: v.string(),
  /** The function has this full name in the text, and is defined on this line. */
  name: v.string(),
  line: v.number(),
  calls: v.array(WrittenCall),
});
export type ReplayRequest = v.InferOutput<typeof ReplayRequest>;

/** `text` is the new answer of a call that has `changed`, and otherwise says why nothing can be told. */
export const Replayed = v.object({ status: v.picklist(['same', 'changed', 'unknown']), text: v.string() });
export type Replayed = v.InferOutput<typeof Replayed>;

export const replayCalls = {
  /** The result has an entry for each call. It is null if a later replay has ended this one. */
  replay: call([ReplayRequest], v.nullable(v.array(Replayed))),
  /** Ends the interpreter that is kept ready for the next replay. */
  stopReplay: call([], v.optional(v.null())),
};
