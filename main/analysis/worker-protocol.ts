/** Calls from main to the thread that analyses: the renderer's own, and news of the folder. */
import * as v from 'valibot';
import { analysisCalls } from '../analysis-protocol';
import { call } from '../call-protocol';
import { FileChange } from '../protocol';

export const workerCalls = {
  ...analysisCalls,
  configure: call([v.object({ folder: v.nullable(v.string()), classpath: v.array(v.string()) })], v.null()),
  filesChanged: call([v.array(FileChange)], v.null()),
};
