/** What the window asks of Git. Paths are absolute, and spelled as the opened folder is. */
import * as v from 'valibot';
import { ENCODINGS } from '../../interpreter/protocol/encodings';
import { call } from './calls';

/** A side of a diff, or a text to blame, may be this large. */
export const MAX_DIFF_BYTES = 5 * 1024 * 1024;
/** A list of changed files stops after this many. It still counts the rest, and actions on all files include them. */
export const MAX_LISTED_FILES = 5000;
export const HISTORY_PAGE_SIZE = 200;

const path = v.string();
const nothing = v.optional(v.null());
const encoding = v.picklist(ENCODINGS);
const objectId = v.pipe(v.string(), v.regex(/^[0-9a-f]{40,64}$/));

/** `from` is the earlier path of a file that was renamed. An unchecked file is behind a filter, and may have changed. */
const ChangedFile = v.object({
  path,
  kind: v.picklist(['added', 'modified', 'unchecked', 'deleted', 'renamed', 'untracked', 'conflicted']),
  from: v.optional(path),
});
export type ChangedFile = v.InferOutput<typeof ChangedFile>;

const FileList = v.object({ count: v.number(), files: v.array(ChangedFile) });

/** A command of Git's that has stopped half way, and waits to be continued or aborted. */
const Operation = v.picklist(['merge', 'rebase', 'cherry-pick', 'revert', 'am']);
export type Operation = v.InferOutput<typeof Operation>;

const RepositoryStatus = v.object({
  state: v.literal('ready'),
  /** The branch is null while the head is detached, and the commit until there is a first one. */
  branch: v.nullable(v.string()),
  commit: v.nullable(objectId),
  upstream: v.nullable(v.object({ name: v.string(), ahead: v.number(), behind: v.number() })),
  operation: v.nullable(Operation),
  /** The message that Git has prepared for a merge. */
  preparedMessage: v.string(),
  conflicts: FileList,
  staged: FileList,
  unstaged: FileList,
  /** How many files are staged or in conflict outside the opened folder, which may be only a part of its repository. */
  stagedElsewhere: v.number(),
  /** The stamp changes whenever the index or the head does. */
  stamp: v.string(),
});
export type RepositoryStatus = v.InferOutput<typeof RepositoryStatus>;
export type ChangeGroup = 'conflicts' | 'staged' | 'unstaged';

const GitStatus = v.variant('state', [
  RepositoryStatus,
  v.object({ state: v.literal('no-repository') }),
  v.object({ state: v.literal('unavailable'), reason: v.string() }),
]);
export type GitStatus = v.InferOutput<typeof GitStatus>;

/** A file as Git stores it. The mode tells a plain file from a link and a submodule. */
const Version = v.object({ id: objectId, mode: v.string() });
export type Version = v.InferOutput<typeof Version>;

const FileVersions = v.object({
  head: v.nullable(Version),
  index: v.nullable(Version),
  /** The file goes through this filter on its way into Git, so what is stored cannot be compared with its text. */
  filter: v.nullable(v.string()),
  /** Whether Git stores the file in another encoding than it has on disk. */
  isRecoded: v.boolean(),
});
export type FileVersions = v.InferOutput<typeof FileVersions>;

/** An opaque version has a sentence that says why there is no text to show. */
const Contents = v.variant('kind', [
  v.object({ kind: v.literal('text'), text: v.string(), encoding }),
  v.object({ kind: v.literal('opaque'), reason: v.string() }),
]);
export type Contents = v.InferOutput<typeof Contents>;

const CommittedFile = v.object({ ...ChangedFile.entries, before: v.nullable(Version), after: v.nullable(Version) });
export type CommittedFile = v.InferOutput<typeof CommittedFile>;

/** The time is in milliseconds since the epoch. In a file's history, `file` is what the commit did to that file. */
const Commit = v.object({
  id: objectId,
  author: v.string(),
  time: v.number(),
  message: v.string(),
  file: v.optional(CommittedFile),
});
export type Commit = v.InferOutput<typeof Commit>;

/** Each line has the index of its commit, or -1 if it is not committed. A commit's message is only its subject. */
const Blame = v.object({ commits: v.array(Commit), lines: v.array(v.number()) });
export type Blame = v.InferOutput<typeof Blame>;

/** `ref` is the full name, such as `refs/heads/main`. */
const Branch = v.object({
  ref: v.string(),
  name: v.string(),
  isRemote: v.boolean(),
  isCurrent: v.boolean(),
  subject: v.string(),
});
export type Branch = v.InferOutput<typeof Branch>;

/** Something that was put away and can be brought back: a stash, or discarded work. */
const Kept = v.object({ id: v.string(), title: v.string(), time: v.number() });
export type Kept = v.InferOutput<typeof Kept>;

/** Null stands for every file that the action applies to. */
const paths = v.nullable(v.array(path));

const GitAction = v.variant('kind', [
  v.object({ kind: v.literal('init') }),
  v.object({ kind: v.literal('stage'), paths }),
  v.object({ kind: v.literal('unstage'), paths }),
  /** Puts a text in the index in place of the version `replaces`, and fails if another is there by now. */
  v.object({ kind: v.literal('stage-text'), path, replaces: objectId, text: v.string(), encoding }),
  v.object({ kind: v.literal('discard'), paths }),
  /** Keeps a copy of a file as discarded work, before the window saves over it. */
  v.object({ kind: v.literal('keep-copy'), path }),
  v.object({ kind: v.literal('restore'), id: v.pipe(v.string(), v.regex(/^[\w-]+$/)) }),
  v.object({ kind: v.literal('commit'), message: v.string(), amend: v.boolean() }),
  /** Moves the head from one commit to another, or to its parent, and leaves the files and the index alone. */
  v.object({ kind: v.literal('move-head'), from: objectId, to: v.nullable(objectId) }),
  v.object({ kind: v.literal('create-branch'), name: v.string() }),
  v.object({ kind: v.literal('switch'), ref: v.string(), confirmed: v.boolean() }),
  v.object({ kind: v.literal('merge'), ref: v.string() }),
  v.object({ kind: v.literal('delete-branch'), ref: v.string(), confirmed: v.boolean() }),
  v.object({ kind: v.literal('take-side'), path, side: v.picklist(['ours', 'theirs']) }),
  v.object({ kind: v.literal('continue') }),
  v.object({ kind: v.literal('abort') }),
  v.object({ kind: v.literal('stash') }),
  v.object({ kind: v.literal('pop-stash'), id: objectId }),
  v.object({ kind: v.literal('fetch') }),
  v.object({ kind: v.literal('pull'), reconcile: v.optional(v.picklist(['merge', 'rebase'])) }),
  /** With a remote, the branch is published there and follows it from then on. */
  v.object({ kind: v.literal('push'), remote: v.optional(v.string()) }),
]);
export type GitAction = v.InferOutput<typeof GitAction>;

const GitOutcome = v.variant('status', [
  /** `discarded` is the id by which `restore` undoes the action. */
  v.object({ status: v.literal('done'), discarded: v.optional(v.string()) }),
  v.object({ status: v.literal('conflicts') }),
  /** A pull needs to be told whether to merge or to rebase. */
  v.object({ status: v.literal('diverged') }),
  /** Nothing was done, since this many commits would be on no branch. The action can be repeated as `confirmed`. */
  v.object({ status: v.literal('would-lose'), commits: v.number() }),
]);
export type GitOutcome = v.InferOutput<typeof GitOutcome>;

/** What Git or SSH asks before a remote will answer. SSH asks for consent to a host that it does not know. */
const CredentialQuestion = v.object({ kind: v.picklist(['name', 'secret', 'consent']), text: v.string() });
export type CredentialQuestion = v.InferOutput<typeof CredentialQuestion>;

/** Only `gitRun` changes the repository, or runs a program that its settings name. */
export const gitCalls = {
  /** From the first call on, `gitChanged` tells when to ask again. */
  gitStatus: call([], GitStatus),
  gitVersions: call([path], FileVersions),
  /** The encoding takes the place of a guess. */
  gitContents: call([Version, v.nullable(encoding)], Contents),
  /** Gives the newest commits, up to this many, that changed a file or, for null, the opened folder. */
  gitHistory: call([v.nullable(path), v.pipe(v.number(), v.integer(), v.minValue(1))], v.array(Commit)),
  gitCommit: call([objectId], v.object({ commit: Commit, count: v.number(), files: v.array(CommittedFile) })),
  /** Blames a file as if it had this text. */
  gitBlame: call([path, v.string(), encoding], Blame),
  gitBranches: call([], v.array(Branch)),
  gitRemotes: call([], v.array(v.string())),
  gitStashes: call([], v.array(Kept)),
  gitDiscarded: call([], v.array(Kept)),
  /** The window picks the id, which `gitProgress` and `gitCancel` repeat. */
  gitRun: call([v.string(), GitAction], GitOutcome),
  /** Null cancels every action, also one that an earlier page began. */
  gitCancel: call([v.nullable(v.string())], nothing),
};

export const gitRendererCalls = {
  /** The index, the head or a branch has changed. */
  gitChanged: call([], nothing),
  /** The arguments are an action's id, its step, and how much of that step is done, from 0 to 1. */
  gitProgress: call([v.string(), v.string(), v.nullable(v.number())], nothing),
  /** Asks on behalf of the action with this id. An answer of null cancels it. */
  gitAsk: call([v.string(), CredentialQuestion], v.nullable(v.string())),
};
