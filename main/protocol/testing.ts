/** What main works out about a project's tests from its files. */
import * as v from 'valibot';
import { TestCalls } from '../../interpreter/protocol/insight';
import { call, type CallSchema } from './calls';

/** Without `names`, all the tests are meant. With none, the namespace is only to be loaded. */
export const AffectedSuite = v.object({
  namespace: v.string(),
  file: v.string(),
  names: v.optional(v.array(v.string())),
});
export type AffectedSuite = v.InferOutput<typeof AffectedSuite>;

/** `watch` has the functions whose calls the run should note. */
const AffectedTests = v.object({ suites: v.array(AffectedSuite), watch: v.array(v.string()) });
export type AffectedTests = v.InferOutput<typeof AffectedTests>;

export const testingCalls = {
  /** Gives the tests that reach what has changed since the last call, or all. The record has the unsaved texts by path. */
  affectedTests: call([v.picklist(['changed', 'all']), v.record(v.string(), v.string())], AffectedTests),
  /** Tells what tests of this namespace called, in a run that watched the latest `watch`. */
  testsCalled: call([v.string(), TestCalls], v.optional(v.null())),
} satisfies Record<string, CallSchema>;
