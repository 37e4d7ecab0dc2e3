/** What the window asks of the record of what is loaded. Every runtime that lists its namespaces has one. */
import * as v from 'valibot';
import { Failure } from './failure';
import { NamespaceSummary, VarSummary } from './summaries';

const file = v.string();
const names = v.array(v.string());

export const loadedRequests = [
  /**
   * Loads again what is not as a fresh process would have it. `unsaved` has the text of each buffer that differs from
   * its file. With `suites`, it loads those files, and only as much else as they need.
   */
  v.object({
    kind: v.literal('reload'),
    unsaved: v.array(v.object({ file, text: v.string() })),
    suites: v.optional(v.array(file)),
  }),
  /**
   * `since` is the `revision` of an earlier answer, or 0 for everything. To list the vars of `clojure.core`, the built-in
   * interpreter must load them all, so with `leavesCoreOut` it only counts them.
   */
  v.object({ kind: v.literal('namespace-changes'), since: v.number(), leavesCoreOut: v.optional(v.boolean()) }),
  /**
   * Gives the names that were evaluated as definitions of each file and have left its `text`, or else its text on
   * disk.
   */
  v.object({
    kind: v.literal('vanished-definitions'),
    files: v.array(v.object({ file, text: v.optional(v.string()) })),
  }),
  /** A file or a folder has been renamed or moved. */
  v.object({ kind: v.literal('moved'), from: file, to: file }),
] as const;
export type LoadedRequest = v.InferOutput<(typeof loadedRequests)[number]>;
export type ReloadRequest = Extract<LoadedRequest, { kind: 'reload' }>;
export type MoveRequest = Extract<LoadedRequest, { kind: 'moved' }>;
export type VanishedRequest = Extract<LoadedRequest, { kind: 'vanished-definitions' }>;

export const Reloaded = v.object({
  /** The files are in the order in which their loading ended. `value` is that of the last form, printed. */
  loaded: v.array(v.object({ file, namespaces: names, value: v.string() })),
  /** Namespaces whose file is gone, or that nothing requires any more. */
  removed: names,
  /** `file` has the fault, and is `wanted` or something that it requires. */
  failures: v.array(v.object({ wanted: file, file, failure: Failure })),
  isStopped: v.boolean(),
  /** What the old text of the files did and Reload could not take back, each as a phrase for the user. */
  leftovers: v.array(v.string()),
});
export type Reloaded = v.InferOutput<typeof Reloaded>;

export const ListedNamespace = v.object({
  ...NamespaceSummary.entries,
  vars: v.array(VarSummary),
  /** The number of its public vars, where `vars` leaves them out. */
  unlistedVars: v.optional(v.number()),
  /** The folder of the classpath that holds its file. */
  classpathFolder: v.optional(v.string()),
});
export type ListedNamespace = v.InferOutput<typeof ListedNamespace>;

export const NamespaceChanges = v.object({
  revision: v.number(),
  changed: v.array(ListedNamespace),
  /** Vars of other namespaces whose values have changed in place. */
  vars: v.array(VarSummary),
  removed: names,
});
export type NamespaceChanges = v.InferOutput<typeof NamespaceChanges>;

/** A file whose brackets do not balance cannot be judged, and is left out. */
export const VanishedDefinitions = v.array(v.object({ file, names }));
export type VanishedDefinitions = v.InferOutput<typeof VanishedDefinitions>;

export const loadedAnswers = {
  reload: Reloaded,
  'namespace-changes': NamespaceChanges,
  'vanished-definitions': VanishedDefinitions,
  moved: v.null(),
};

export function isLoadedRequest(request: { kind: string }): request is LoadedRequest {
  return Object.hasOwn(loadedAnswers, request.kind);
}
