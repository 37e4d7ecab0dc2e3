import { relative } from 'node:path';
import * as v from 'valibot';
import { onTestFinished, vi } from 'vitest';
import { GitService } from '../../../main/git/git-service';
import { gitCalls, type GitAction } from '../../../main/protocol/git';
import { temporaryFolder } from '../../folders';
import { GIT_ENV } from './repositories';

/** Git as the window of this folder has it. */
export function serve(folder: string, home = temporaryFolder()) {
  for (const [name, value] of Object.entries(GIT_ENV)) vi.stubEnv(name, value);
  const page = { gitChanged: vi.fn(), gitProgress: vi.fn(), gitAsk: vi.fn() };
  const service = new GitService(() => folder, home, { page, tell: (call) => void call(page), notify: vi.fn() });
  onTestFinished(async () => {
    await service.dispose();
    vi.unstubAllEnvs();
  });
  const status = async () => v.parse(gitCalls.gitStatus.result, await service.calls.gitStatus());
  return {
    ...service.calls,
    page,
    home,
    status,
    run: (action: GitAction) => service.calls.gitRun('action', action),
    /** Each change as `GROUP KIND NAME`. */
    changes: async () => {
      const now = await status();
      if (now.state !== 'ready') throw new Error(JSON.stringify(now));
      return ['conflicts', 'staged', 'unstaged'].flatMap((group) =>
        now[group].files.map(({ kind, path }) => `${group} ${kind} ${relative(folder, path)}`),
      );
    },
  };
}
