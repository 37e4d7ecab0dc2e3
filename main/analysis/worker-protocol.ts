/** Calls from main to the thread that analyses: the renderer's own, and news of the folder. */
import * as v from 'valibot';
import { analysisCalls } from '../protocol/analysis';
import { call } from '../protocol/calls';
import { FileChange } from '../protocol/services';

export const workerCalls = {
  ...analysisCalls,
  configure: call(
    [
      v.object({
        folder: v.nullable(v.string()),
        classpath: v.array(v.string()),
        aliases: v.optional(v.array(v.string())),
      }),
    ],
    v.null(),
  ),
  filesChanged: call([v.array(FileChange)], v.null()),
};
