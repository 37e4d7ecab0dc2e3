import { unwatchFile, watchFile } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { applyEdits, modify } from 'jsonc-parser';
import * as v from 'valibot';
import { TaskQueue } from '../../interpreter/base/task-queue';
import { decodeText } from '../../interpreter/reader/decode';
import { attempt, ignoreMissing, reasonOf } from '../errors';
import { FORMAT_VERSION, lineOf, problemWith, readSettings } from '../protocol/settings-file';
import { descriptionOf, SETTING_NAMES, Settings, type SavedSettings } from '../protocol/settings';
import { writeAtomically } from '../storage/atomic-write';
import type { Warn } from '../storage/stored-file';

/** Polling one file is cheap, and unlike a watcher it follows links and sees a file that does not exist yet. */
const POLL_INTERVAL_MS = 500;

const template =
  (): string => `// Lambent's settings. A change applies when you save. Ctrl+Space completes names, values and commands.
${SETTING_NAMES.map((name) => `//   "${name}": ${descriptionOf(name)}`).join('\n')}
{
  "version": ${FORMAT_VERSION}
}
`;

export interface SettingsListener {
  changed(settings: Settings, saved: SavedSettings): void;
  warn: Warn;
}

/** The user's settings file: JSON with comments. A damaged one is never written to. The page reports its problems. */
export class SettingsFile {
  readonly path: string;
  current: Settings = v.parse(Settings, {});
  saved: SavedSettings;
  private readonly queue = new TaskQueue();
  private readonly onChange = (): void => void this.reload();

  constructor(
    home: string,
    private readonly listener: SettingsListener,
  ) {
    this.path = join(home, 'settings.json');
    this.saved = { path: this.path, text: '' };
    watchFile(this.path, { interval: POLL_INTERVAL_MS, persistent: false }, this.onChange);
  }

  reload(): Promise<void> {
    return this.queue.run(async () => {
      try {
        const text = (await this.read()) ?? '';
        if (text === this.saved.text) return;
        const { values, damage } = readSettings(text);
        // A stray quote can hide the entries after it, so what a damaged file lacks stays as it was.
        const kept = damage && { ...this.current, ...values, keys: { ...this.current.keys, ...values.keys } };
        this.current = v.parse(Settings, kept ?? values);
        this.saved = { path: this.path, text };
        this.listener.changed(this.current, this.saved);
      } catch (error) {
        this.listener.warn(`Cannot read the settings in ${this.path}: ${reasonOf(error)}. The file is left as it is.`);
      }
    });
  }

  ensureExists(): Promise<void> {
    return this.write(async () => ((await this.read()) === undefined ? template() : undefined));
  }

  /** Keeps the file's comments and layout. */
  async change(name: keyof Settings, value: unknown): Promise<void> {
    await this.write(async () => {
      const problem = problemWith(name, value);
      if (problem) throw new Error(problem);
      const text = (await this.read()) ?? template();
      const { damage } = readSettings(text);
      if (damage) throw new Error(`${damage.message} on line ${lineOf(text, damage)}`);
      return applyEdits(text, modify(text, [name], value, { formattingOptions: { insertSpaces: true, tabSize: 2 } }));
    });
    await this.reload();
  }

  async dispose(): Promise<void> {
    unwatchFile(this.path, this.onChange);
    await this.queue.drained();
  }

  private async read(): Promise<string | undefined> {
    const bytes = await readFile(this.path).catch(ignoreMissing);
    return bytes && decodeText(bytes).text;
  }

  private write(makeText: () => Promise<string | undefined>): Promise<void> {
    return this.queue.run(() =>
      attempt(`change the settings in ${this.path}`, async () => {
        const text = await makeText();
        if (text !== undefined) await writeAtomically(this.path, text);
      }),
    );
  }
}
