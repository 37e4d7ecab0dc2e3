/**
 * What the renderer asks about code without running it. A question names a buffer that `syncBuffers` has sent, and an
 * offset in its text. Lines and columns count from 1.
 */
import * as v from 'valibot';
import { Completion, Location } from '../../interpreter/protocol/channel';
import { call } from './calls';
import { ProposedEdit } from './edits';
import { refactoringCalls } from './refactoring';

const file = v.string();
const offset = v.number();

export const Range = v.omit(Location, ['file']);
export type Range = v.InferOutput<typeof Range>;

/** `old` is the text that the range is expected to hold. */
export const Edit = v.object({ range: Range, old: v.string(), text: v.string() });
export type Edit = v.InferOutput<typeof Edit>;

export const Problem = v.object({
  location: Location,
  severity: v.picklist(['error', 'warning', 'info']),
  rule: v.string(),
  message: v.string(),
  fixes: v.array(v.object({ title: v.string(), edits: v.array(Edit) })),
});
export type Problem = v.InferOutput<typeof Problem>;

export const Description = v.object({
  title: v.string(),
  kind: v.string(),
  callName: v.string(),
  arglists: v.array(v.string()),
  doc: v.optional(v.string()),
});
export type Description = v.InferOutput<typeof Description>;

export const Suggestion = v.object({ ...Completion.entries, edit: v.optional(Edit) });
export type Suggestion = v.InferOutput<typeof Suggestion>;

export const Reference = v.object({ location: Location, lineText: v.string(), isDefinition: v.boolean() });
export type Reference = v.InferOutput<typeof Reference>;

export const CodeSymbol = v.object({
  name: v.string(),
  kind: v.picklist([
    'namespace',
    'function',
    'macro',
    'multimethod',
    'method',
    'protocol',
    'type',
    'test',
    'value',
    'special-form',
  ]),
  namespace: v.string(),
  detail: v.string(),
  /** `location` covers the symbol's name, and `extent` its whole form. */
  location: Location,
  extent: Range,
});
export type CodeSymbol = v.InferOutput<typeof CodeSymbol>;

/** The symbol at a place, with what the running program needs to look it up. */
export const Subject = v.object({
  range: Range,
  text: v.string(),
  namespace: v.string(),
  /** This is false for a local, a keyword and the like, of which the running program knows nothing. */
  mayBeVar: v.boolean(),
  description: v.optional(Description),
  definition: v.optional(Location),
});
export type Subject = v.InferOutput<typeof Subject>;

export const FoundReferences = v.object({ name: v.string(), references: v.array(Reference), truncated: v.boolean() });
export type FoundReferences = v.InferOutput<typeof FoundReferences>;

/** A namespace as its file declares it, whether or not it is loaded. */
export const SourceNamespace = v.object({
  name: v.string(),
  file,
  requires: v.array(v.string()),
  mayHaveTests: v.boolean(),
});
export type SourceNamespace = v.InferOutput<typeof SourceNamespace>;

/** A buffer's whole text, or the edits to make in turn and the length that they must lead to. */
const BufferUpdate = v.object({
  file,
  text: v.optional(v.string()),
  edits: v.optional(v.array(v.object({ start: offset, end: offset, text: v.string() }))),
  length: v.optional(v.number()),
});
export type BufferUpdate = v.InferOutput<typeof BufferUpdate>;

export const analysisCalls = {
  ...refactoringCalls,
  /** Takes an update for every open buffer, and gives the buffers whose whole text must be sent. */
  syncBuffers: call([v.array(BufferUpdate)], v.array(file)),
  problemsIn: call([file], v.array(Problem)),
  /** Gives the problems of every Clojure file in the folder, without their fixes. */
  problemsInFolder: call([], v.object({ problems: v.array(Problem), truncated: v.boolean() })),
  /** Gives null where nothing should be offered. */
  suggestionsAt: call(
    [file, offset],
    v.nullable(
      v.object({ start: offset, namespace: v.string(), isInCode: v.boolean(), suggestions: v.array(Suggestion) }),
    ),
  ),
  /** Describes the suggestion that has this index among those last given. */
  describeSuggestion: call([v.number()], v.nullable(Description)),
  subjectAt: call([file, offset], v.nullable(Subject)),
  /** The strings are the arglists that the running program has, for a var that was given with none. */
  signatureAt: call(
    [file, offset, v.array(v.string())],
    v.nullable(
      v.object({
        description: Description,
        parameters: v.array(v.string()),
        active: v.number(),
        isOnFirstLine: v.boolean(),
      }),
    ),
  ),
  /** Gives the other places in the buffer that name the same thing. */
  highlightsAt: call([file, offset], v.array(Range)),
  referencesAt: call([file, offset], v.nullable(FoundReferences)),
  /** The arguments are the var's namespace and its name. */
  referencesToVar: call([v.string(), v.string()], FoundReferences),
  /** Gives the namespaces of the folder's `.clj` and `.cljc` files. */
  sourceNamespaces: call([], v.array(SourceNamespace)),
  /** Gives the name to be changed, or rejects with the reason why nothing here can be renamed. */
  prepareRename: call(
    [file, offset],
    v.object({ oldName: v.string(), kind: v.picklist(['keyword', 'namespace', 'other']) }),
  ),
  /** Rejects with the reason if the new name will not do. */
  proposeRename: call([file, offset, v.string()], ProposedEdit),
  outlineOf: call([file], v.array(CodeSymbol)),
  /** Gives the folder's definitions that best match a few letters. */
  findSymbols: call([v.string()], v.array(CodeSymbol)),
};
