/** Live mode: a buffer runs from top to bottom in an interpreter that is then thrown away. */
import * as v from 'valibot';
import { Failure, Location } from './channel';

export const LiveForm = v.object({
  location: Location,
  ending: v.variant('kind', [
    v.object({ kind: v.literal('value'), text: v.string() }),
    /** The form gave a var. `text` is the var's value, unless that is a function. */
    v.object({ kind: v.literal('definition'), name: v.string(), text: v.optional(v.string()) }),
    v.object({ kind: v.literal('error'), failure: Failure }),
    v.object({ kind: v.literal('stopped'), reason: v.string() }),
  ]),
  /** This is the start of what the form printed. */
  output: v.string(),
});
export type LiveForm = v.InferOutput<typeof LiveForm>;

/** A local of a function's last call, at the line that binds it. */
export const LiveLocal = v.object({ line: v.number(), name: v.string(), text: v.string() });
export type LiveLocal = v.InferOutput<typeof LiveLocal>;

export const LiveRun = v.object({ forms: v.array(LiveForm), locals: v.array(LiveLocal) });
export type LiveRun = v.InferOutput<typeof LiveRun>;

/** The interpreter reports as it goes, so that a run that has to be killed still shows how far it came. */
export const LiveReport = v.variant('kind', [
  v.object({ kind: v.literal('starting'), location: Location, allowedMilliseconds: v.number() }),
  v.object({ kind: v.literal('form'), form: LiveForm }),
  v.object({ kind: v.literal('end'), locals: v.array(LiveLocal) }),
]);
export type LiveReport = v.InferOutput<typeof LiveReport>;
