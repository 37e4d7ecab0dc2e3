/** What main works out about a project's tests from its files. */
import * as v from 'valibot';
import { call, type CallSchema } from './calls';

/** Without `names`, all the tests are meant. With none, the namespace is only to be loaded. */
export const AffectedSuite = v.object({
  namespace: v.string(),
  file: v.string(),
  names: v.optional(v.array(v.string())),
});
export type AffectedSuite = v.InferOutput<typeof AffectedSuite>;

export const testingCalls = {
  /** Gives the tests that reach what has changed since the last call, or all. The record has the unsaved texts by path. */
  affectedTests: call([v.picklist(['changed', 'all']), v.record(v.string(), v.string())], v.array(AffectedSuite)),
} satisfies Record<string, CallSchema>;
