import { unwatchFile, watchFile } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { applyEdits, modify, parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import * as v from 'valibot';
import { decodeText } from '../../interpreter/reader/decode';
import { attempt, ignoreMissing, reasonOf } from '../errors';
import { Settings } from '../protocol';
import { writeAtomically } from '../storage/atomic-write';
import type { Warn } from '../storage/stored-file';
import { TaskQueue } from '../task-queue';

const FORMAT_VERSION = 1;

/** Polling one file is cheap, and unlike a watcher it follows links and sees a file that does not exist yet. */
const POLL_INTERVAL_MS = 500;

const TEMPLATE = `// Lambent's settings. A change applies when you save.
//   "theme": "system", "dark" or "light"
//   "fontSize": 6 to 72
//   "editingMode": "plain", "strict" or "parinfer"
//   "keys": { "COMMAND": ["Ctrl+Shift+K"] } replaces a command's keys
{
  "version": ${FORMAT_VERSION}
}
`;

function parseObject(text: string): Record<string, unknown> {
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true }) ?? {};
  if (errors.length > 0) {
    const line = text.slice(0, errors[0].offset).split('\n').length;
    const fault = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
    throw new Error(`${fault.toLowerCase()} on line ${line}`);
  }
  if (Array.isArray(value) || !v.is(v.record(v.string(), v.unknown()), value)) {
    throw new Error('it must hold one JSON object');
  }
  if (value.version !== undefined && value.version !== FORMAT_VERSION) {
    throw new Error(`it has format ${JSON.stringify(value.version)}, not ${FORMAT_VERSION}`);
  }
  return value;
}

function problemWith(name: string, value: unknown): string | undefined {
  if (!Object.hasOwn(Settings.entries, name)) return `there is no setting named "${name}"`;
  const { issues } = v.safeParse(Settings, { [name]: value });
  return issues && `"${name}" cannot be ${JSON.stringify(value)} (${issues[0].message})`;
}

export interface SettingsListener {
  changed(settings: Settings): void;
  warn: Warn;
}

/** The user's settings file: JSON with comments. A broken one is reported, and never written to. */
export class SettingsFile {
  readonly path: string;
  current: Settings = v.parse(Settings, {});
  private loadedText: string | undefined;
  private readonly queue = new TaskQueue();
  private readonly onChange = (): void => void this.reload();

  constructor(
    home: string,
    private readonly listener: SettingsListener,
  ) {
    this.path = join(home, 'settings.json');
    watchFile(this.path, { interval: POLL_INTERVAL_MS, persistent: false }, this.onChange);
  }

  reload(): Promise<void> {
    return this.queue.run(async () => {
      try {
        const text = (await this.read()) ?? '';
        if (text === this.loadedText) return;
        this.loadedText = text;
        this.apply(parseObject(text));
      } catch (error) {
        this.listener.warn(`Cannot read the settings in ${this.path}: ${reasonOf(error)}. The file is left as it is.`);
      }
    });
  }

  ensureExists(): Promise<void> {
    return this.write(async () => ((await this.read()) === undefined ? TEMPLATE : undefined));
  }

  /** Keeps the file's comments and layout. */
  async change(name: keyof Settings, value: unknown): Promise<void> {
    await this.write(async () => {
      const problem = problemWith(name, value);
      if (problem) throw new Error(problem);
      const text = (await this.read()) ?? TEMPLATE;
      parseObject(text);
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

  private apply(written: Record<string, unknown>): void {
    const valid = Object.entries(written).filter(([name, value]) => {
      if (name === 'version') return false;
      const problem = problemWith(name, value);
      if (problem) this.listener.warn(`In the settings in ${this.path}, ${problem}.`);
      return !problem;
    });
    const settings = v.parse(Settings, Object.fromEntries(valid));
    if (isDeepStrictEqual(settings, this.current)) return;
    this.current = settings;
    this.listener.changed(settings);
  }
}
