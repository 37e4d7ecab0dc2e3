/** Reads the project's files as the user has them now. */
import fs from 'node:fs';
import { isAbsolute } from 'node:path';
import type { ReloadRequest } from '../../protocol/loaded';
import { decodeText } from '../../reader/decode';

/** The result is undefined if there is no such file. */
export function savedText(file: string): string | undefined {
  return isAbsolute(file) && fs.existsSync(file) && fs.statSync(file).isFile()
    ? decodeText(fs.readFileSync(file)).text
    : undefined;
}

/** The editor may give a file other line ends than it has on disk. */
export function isSameSource(loaded: string, now: string | undefined): boolean {
  return loaded === now || loaded.replace(/\r\n?/g, '\n') === now?.replace(/\r\n?/g, '\n');
}

export class SourceTexts {
  readonly unsaved: ReadonlyMap<string, string>;
  private readonly saved = new Map<string, string | undefined>();

  constructor(unsaved: ReloadRequest['unsaved']) {
    this.unsaved = new Map(unsaved.map(({ file, text }) => [file, text]));
  }

  /** The result is undefined if the file is gone. */
  of(file: string): string | undefined {
    if (!this.unsaved.has(file) && !this.saved.has(file)) this.saved.set(file, savedText(file));
    return this.unsaved.get(file) ?? this.saved.get(file);
  }
}
