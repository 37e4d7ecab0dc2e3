/** Runs the user's own `git` in one folder. */
import { devNull } from 'node:os';
import { findProgram, missingProgram, startProgram, stopGently } from '../runtimes/programs';
import { withAskpass, type Ask } from './askpass';
import { failureMessage, latestStep, type Step } from './git-output';

/** Settings can be given through the environment from this release on, which is how filters are turned off. */
const OLDEST_VERSION = '2.31';
/** The status of about half a million changed files fits in this. */
const MAX_OUTPUT_BYTES = 64 * 1024 * 1024;
const MAX_DIAGNOSTICS_LENGTH = 64 * 1024;
const PIPE_GRACE_MILLISECONDS = 2000;

type Environment = Record<string, string | undefined>;

const ENVIRONMENT: Environment = {
  // Nobody could answer a terminal's prompt or close an editor. SSH finds no terminal either, since Git has its own session.
  GIT_TERMINAL_PROMPT: '0',
  GIT_EDITOR: ':',
  GIT_SEQUENCE_EDITOR: ':',
  // A few of Git's messages are recognised by their English wording.
  LANGUAGE: 'en',
  // These are set when Git itself has started Lambent, and would point at another repository or bend the paths.
  GIT_DIR: undefined,
  GIT_WORK_TREE: undefined,
  GIT_INDEX_FILE: undefined,
  GIT_LITERAL_PATHSPECS: undefined,
};

/** A query writes no index, and a partial clone may not fetch, which would run the transport that its settings name. */
const QUERY_ENVIRONMENT: Environment = { GIT_OPTIONAL_LOCKS: '0', GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: '' };

type Setting = readonly [key: string, value: string];

const QUERY_SETTINGS: readonly Setting[] = [
  ['core.fsmonitor', ''],
  ['core.hooksPath', devNull],
  ['log.showSignature', 'false'],
  ['i18n.logOutputEncoding', 'UTF-8'],
];

/** The settings come after any that the user's own environment gives, and so win over them and over every file. */
function environmentWith(settings: readonly Setting[]): Environment {
  const first = Number(process.env.GIT_CONFIG_COUNT) || 0;
  return Object.fromEntries([
    ['GIT_CONFIG_COUNT', String(first + settings.length)],
    ...settings.flatMap(([key, value], index) => [
      [`GIT_CONFIG_KEY_${first + index}`, key],
      [`GIT_CONFIG_VALUE_${first + index}`, value],
    ]),
  ]);
}

export interface RunOptions {
  readonly input?: string | Uint8Array;
  readonly signal?: AbortSignal;
  readonly onStep?: (step: Step) => void;
  /** Answers an action's questions for credentials. Without it, Git fails where it would ask. */
  readonly ask?: Ask;
}

interface StartOptions extends RunOptions {
  /** What the user has answered in secret so far. A server or a hook may print it back. */
  readonly secrets?: readonly string[];
}

/** The fields of output in which each ends with a zero byte. */
export function fieldsOf(output: Buffer): string[] {
  return output.toString().split('\0').slice(0, -1);
}

export class GitProgram {
  private readonly running = new Set<Promise<unknown>>();
  private readonly ending = new AbortController();

  private constructor(
    private readonly program: string,
    readonly folder: string,
  ) {}

  /** Rejects with a sentence for the user if Git is missing or too old. */
  static async find(folder: string): Promise<GitProgram> {
    const program = findProgram('git');
    if (program === undefined) throw new Error(missingProgram('git'));
    const git = new GitProgram(program, folder);
    const [version = '0'] = /\d+\.\d+/.exec(await git.queryLine(['version'])) ?? [];
    if (version.localeCompare(OLDEST_VERSION, 'en', { numeric: true }) < 0)
      throw new Error(`Lambent needs Git ${OLDEST_VERSION} or later, and ${program} is ${version}.`);
    return git;
  }

  /** Runs a command that the user asked for, with the hooks and filters that it would have in a terminal. */
  act(args: readonly string[], options: RunOptions = {}): Promise<Buffer> {
    const { ask } = options;
    if (!ask) return this.run(args, {}, options);
    const secrets: string[] = [];
    const askAndNote: Ask = async (question) => {
      const answer = await ask(question);
      if (answer && question.kind === 'secret') secrets.push(answer);
      return answer;
    };
    return withAskpass(askAndNote, (env) => this.run(args, env, { ...options, secrets }));
  }

  /** Runs a command that reads only Git's own data. It starts no program that a setting names. */
  query(args: readonly string[], options: RunOptions = {}, settings: readonly Setting[] = []): Promise<Buffer> {
    return this.run(args, { ...QUERY_ENVIRONMENT, ...environmentWith([...QUERY_SETTINGS, ...settings]) }, options);
  }

  async queryLine(args: readonly string[]): Promise<string> {
    return (await this.query(args)).toString().replace(/\n$/, '');
  }

  /**
   * A query that reads the working tree's files. Every filter is turned off, the user's own too, since the repository
   * chooses which one runs and can configure it.
   */
  async queryFiles(args: readonly string[], options: RunOptions = {}): Promise<Buffer> {
    const keys = fieldsOf(await this.query(['config', '--list', '--name-only', '-z']));
    const filterKeys = keys.filter((key) => key.startsWith('filter.'));
    // A name that is not UTF-8 cannot be handed back to Git, so its filter would stay on.
    if (filterKeys.some((key) => key.includes('\uFFFD')))
      throw new Error('The name of a filter in Git’s settings is not UTF-8.');
    return this.query(
      args,
      options,
      filterKeys.map((key) => [key, '']),
    );
  }

  /** Resolves once every process has ended. */
  async dispose(): Promise<void> {
    this.ending.abort();
    await Promise.allSettled(this.running);
  }

  private async run(args: readonly string[], env: Environment, options: StartOptions): Promise<Buffer> {
    const signal = AbortSignal.any([this.ending.signal, ...(options.signal ? [options.signal] : [])]);
    signal.throwIfAborted();
    const result = this.start(args, env, { ...options, signal });
    this.running.add(result);
    return result.finally(() => this.running.delete(result));
  }

  private start(args: readonly string[], env: Environment, options: StartOptions): Promise<Buffer> {
    const { input, signal, onStep, secrets = [] } = options;
    const masked = (text: string): string => secrets.reduce((rest, secret) => rest.replaceAll(secret, '•••'), text);
    const child = startProgram(this.program, ['--no-pager', ...args], {
      folder: this.folder,
      env: { ...ENVIRONMENT, ...env },
      cleansUp: true,
    });
    const stop = (): void => stopGently(child);
    const chunks: Buffer[] = [];
    let size = 0;
    let diagnostics = '';
    child.stdout.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size <= MAX_OUTPUT_BYTES) chunks.push(chunk);
      else stop();
    });
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      diagnostics = (diagnostics + text).slice(-MAX_DIAGNOSTICS_LENGTH);
      const step = onStep && latestStep(masked(diagnostics).slice(-text.length * 2));
      if (step) onStep(step);
    });
    child.stdin.end(input);
    // A hook may leave a daemon behind that holds the pipes open.
    const letGo = (): void => [child.stdout, child.stderr].forEach((pipe) => pipe.destroy());
    child.on('exit', () => setTimeout(letGo, PIPE_GRACE_MILLISECONDS).unref());
    signal?.addEventListener('abort', stop);
    return new Promise<Buffer>((resolve, reject) => {
      child.on('error', reject);
      child.on('close', (code) => {
        const output = Buffer.concat(chunks);
        if (size > MAX_OUTPUT_BYTES) reject(new Error(`Git’s answer is over ${MAX_OUTPUT_BYTES / 2 ** 20} MB.`));
        else if (code === 0) resolve(output);
        else if (signal?.aborted) reject(new Error('Git was stopped.'));
        else {
          const reason = failureMessage(masked(diagnostics)) || failureMessage(masked(output.toString()));
          reject(
            new Error(
              reason || `“git ${args.find((word) => /^[a-z][a-z-]*$/.test(word))}” failed, and did not say why.`,
            ),
          );
        }
      });
    }).finally(() => signal?.removeEventListener('abort', stop));
  }
}
