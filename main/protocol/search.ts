/** Search and replace across the folder. Each call takes the unsaved texts, which count in place of their files'. */
import * as v from 'valibot';
import { Location } from '../../interpreter/protocol/channel';
import { call } from './calls';
import { Omission, ProposedEdit } from './edits';

export const SearchRequest = v.object({
  pattern: v.string(),
  isRegex: v.boolean(),
  matchCase: v.boolean(),
  wholeWord: v.boolean(),
});
export type SearchRequest = v.InferOutput<typeof SearchRequest>;

export const FileText = v.object({ file: v.string(), text: v.string() });
export type FileText = v.InferOutput<typeof FileText>;

/** The three strings are the match and what stands beside it on its line, each cut short. */
export const Match = v.object({ location: Location, before: v.string(), text: v.string(), after: v.string() });
export type Match = v.InferOutput<typeof Match>;

export const SearchResult = v.object({ matches: v.array(Match), truncated: v.boolean(), leftOut: v.array(Omission) });
export type SearchResult = v.InferOutput<typeof SearchResult>;

export const searchCalls = {
  /** A later search ends this one, which then rejects. */
  search: call([SearchRequest, v.array(FileText)], SearchResult),
  /** The last argument is the replacement. It covers every match, also those that a search would not show. */
  proposeReplacement: call([SearchRequest, v.array(FileText), v.string()], ProposedEdit),
};
