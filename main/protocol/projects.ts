/** What the window asks about a project's libraries, aliases and tasks. */
import * as v from 'valibot';
import { call, type CallSchema } from './calls';
import { WorkspaceEdit } from './edits';

const nothing = v.optional(v.null());
const names = v.array(v.string());

const Template = v.picklist(['application', 'library', 'web']);
export type Template = v.InferOutput<typeof Template>;

/** The names have no colon. `term` is what the project's tool calls them. */
export const ProjectAliases = v.object({
  term: v.picklist(['alias', 'profile']),
  declared: names,
  active: names,
  /** Whether the user has chosen them. Otherwise they are the usual ones. */
  isChosen: v.boolean(),
});
export type ProjectAliases = v.InferOutput<typeof ProjectAliases>;

/** One request for a library. The rows beneath it, with a greater depth, are what it asks for in turn. */
export const DependencyRow = v.object({
  library: v.string(),
  version: v.string(),
  depth: v.number(),
  isFromMaven: v.boolean(),
  status: v.picklist(['used', 'repeated', 'overruled', 'excluded', 'missing', 'unusable', 'built-in']),
  reason: v.string(),
  /** The version that won, on the row of a request that did not. */
  usedVersion: v.optional(v.string()),
  paths: v.optional(names),
});
export type DependencyRow = v.InferOutput<typeof DependencyRow>;

/** A task of bb.edn, or an alias that runs something, whose name then starts with a colon. */
export const Task = v.object({ name: v.string(), description: v.string(), needsArguments: v.boolean() });
export type Task = v.InferOutput<typeof Task>;

/** `wanted` is a library as the user typed or pasted it, with or without a version. */
export const LibraryRequest = v.object({
  wanted: v.string(),
  /** The library goes under this alias or profile, and otherwise among the project's own. */
  alias: v.optional(v.string()),
});
export type LibraryRequest = v.InferOutput<typeof LibraryRequest>;

/** Long work has an id, which the window picks, and a title. */
export const Job = v.object({ id: v.string(), title: v.string() });
export type Job = v.InferOutput<typeof Job>;

export const JobProgress = v.object({ text: v.string(), fraction: v.optional(v.number()) });
export type JobProgress = v.InferOutput<typeof JobProgress>;

export const projectCalls = {
  /** Takes the parent folder, a name and a template. It gives the new folder, and the file to open first. */
  newProject: call([v.string(), v.string(), Template], v.object({ folder: v.string(), file: v.string() })),
  /** Works out the classpath again, for libraries that have come or gone. A change arrives as `projectChanged`. */
  checkProject: call([], nothing),
  /** Null goes back to the usual aliases. */
  chooseAliases: call([v.nullable(names)], nothing),
  dependencyTree: call([], v.array(DependencyRow)),
  /** Gives a sentence for each thing that the user should still know. */
  downloadDependencies: call([Job], names),
  /** Lists the libraries of the local repository. */
  knownLibraries: call([], names),
  /** Gives the versions to choose from, the best first, or none if what was typed has a version already. */
  libraryVersions: call([Job, v.string()], v.object({ library: v.string(), versions: names })),
  /** Downloads a library, and gives the edit that adds it. The last argument is the project file's unsaved text. */
  proposeLibrary: call(
    [Job, LibraryRequest, v.nullable(v.string())],
    v.object({ edit: WorkspaceEdit, coordinate: v.string() }),
  ),
  projectTasks: call([], v.array(Task)),
  /** Runs a task with its arguments in a process of its own, which prints to the REPL. It gives the exit code. */
  runTask: call([Job, v.string(), names], v.number()),
  /** These may have been started by an earlier page. */
  runningJobs: call([], v.array(Job)),
  /** Waits for the job's next report, and gives null once it has ended. */
  jobProgress: call([v.string()], v.nullable(JobProgress)),
  cancelJob: call([v.string()], nothing),
} satisfies Record<string, CallSchema>;

export const projectRendererCalls = {
  /** Asks whether the server at this origin may have the secrets that are described. */
  confirmSecrets: call([v.string(), names], v.boolean()),
} satisfies Record<string, CallSchema>;
