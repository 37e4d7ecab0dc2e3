/** Serves the window's calls on Git, for whichever folder is open. */
import type { PageLink } from '../page-link';
import type { GitAction, gitCalls, GitOutcome } from '../protocol/git';
import type { Api } from '../protocol/services';
import { encodeLike } from '../workspace/text-files';
import type { Ask } from './askpass';
import { readBlame } from './blame';
import { readBranches } from './branches';
import { GitFolder } from './git-folder';
import { readCommit, readHistory } from './history';
import { readRemotes } from './remotes';
import type { Repository } from './repository';
import { readStashes } from './stashes';
import { readContents, readVersions } from './versions';

/** A hook that prints without pause is reported no more often than this. */
const PROGRESS_MILLISECONDS = 100;

const REMOTE_ACTIONS: readonly GitAction['kind'][] = ['fetch', 'pull', 'push'];

export class GitService {
  private current: GitFolder | undefined;
  private closing: Promise<unknown> = Promise.resolve();
  private readonly running = new Map<string, AbortController>();

  constructor(
    private readonly folder: () => string | null,
    private readonly home: string,
    private readonly link: Pick<PageLink, 'page' | 'tell' | 'notify'>,
  ) {}

  readonly calls: Api<typeof gitCalls> = {
    gitStatus: async () => this.follow()?.status() ?? { state: 'no-repository' },
    gitVersions: async (path) => readVersions(await this.repository(), path),
    gitContents: async (version, encoding) => readContents(await this.repository(), version, encoding),
    gitHistory: async (path, count) => readHistory(await this.repository(), path, count),
    gitCommit: async (id) => readCommit(await this.repository(), id),
    gitBlame: async (path, text, encoding) =>
      readBlame(await this.repository(), path, encodeLike(undefined, text, encoding)),
    gitBranches: async () => readBranches(await this.repository()),
    gitRemotes: async () => readRemotes(await this.repository()),
    gitStashes: async () => readStashes(await this.repository()),
    gitDiscarded: async () => this.opened().discarded.list(),
    gitRun: (id, action) => this.run(id, action),
    gitCancel: async (id) => this.running.forEach((action, each) => (id ?? each) === each && action.abort()),
  };

  async dispose(): Promise<void> {
    await Promise.all([this.closing, this.current?.dispose()]);
  }

  /** Gives Git for the folder that is open now, and lets go of the one before. */
  private follow(): GitFolder | undefined {
    const { home, link } = this;
    const folder = this.folder();
    if ((this.current?.folder ?? null) === folder) return this.current;
    this.closing = this.dispose();
    const warn = (message: string): void => link.notify({ severity: 'warning', message });
    const changed = (): void => link.tell((page) => page.gitChanged());
    this.current = folder === null ? undefined : new GitFolder(folder, { home, warn, changed });
    return this.current;
  }

  private opened(): GitFolder {
    const opened = this.follow();
    if (!opened) throw new Error('No folder is open.');
    return opened;
  }

  private repository(): Promise<Repository> {
    return this.opened().repository();
  }

  private async run(id: string, action: GitAction): Promise<GitOutcome> {
    const cancelling = new AbortController();
    this.running.set(id, cancelling);
    const ask: Ask = async (question) => {
      // A page that is reloaded meanwhile gives no answer.
      const answer = (await this.link.page?.gitAsk(id, question).catch(() => null)) ?? null;
      if (answer === null) cancelling.abort();
      return answer;
    };
    let reportedAt = -Infinity;
    try {
      return await this.opened().run(action, {
        signal: cancelling.signal,
        ask: REMOTE_ACTIONS.includes(action.kind) ? ask : undefined,
        onStep: ({ text, fraction }) => {
          if (performance.now() - reportedAt < PROGRESS_MILLISECONDS) return;
          reportedAt = performance.now();
          this.link.tell((page) => page.gitProgress(id, text, fraction));
        },
      });
    } finally {
      this.running.delete(id);
    }
  }
}
