/** What a runtime measures while it runs an evaluation that has `profile` set. */
import * as v from 'valibot';
import { Location } from './location';

const index = v.pipe(v.number(), v.integer(), v.minValue(0));

/** Past this many different stacks, a new one is kept as its innermost function alone. */
export const MAX_STACKS = 10_000;

export const ProfiledFunction = v.object({ name: v.string(), location: v.optional(Location) });
export type ProfiledFunction = v.InferOutput<typeof ProfiledFunction>;

export const SampledStack = v.object({
  /** Indexes of `functions`, the outermost first. A function that calls itself is there once. */
  calls: v.array(index),
  /** Whether the outer calls are missing. */
  isCut: v.boolean(),
  milliseconds: v.number(),
});
export type SampledStack = v.InferOutput<typeof SampledStack>;

export const Profile = v.object({ functions: v.array(ProfiledFunction), stacks: v.array(SampledStack) });
export type Profile = v.InferOutput<typeof Profile>;
