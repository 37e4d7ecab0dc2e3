/**
 * Translations are kept on disk, in a file for each jar and version of the translator. A line holds one method, with a
 * checksum. Lines are only appended, so several processes can share a file.
 */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '../java/cache-folder';
import { orElse } from '../java/io/file-system';
import type { Translation } from './translate/holes';

const hashOf = (contents: string | Uint8Array): string => createHash('sha256').update(contents).digest('hex');

const CHECKSUM_LENGTH = 16;
const checksumOf = (text: string): string => hashOf(text).slice(0, CHECKSUM_LENGTH);

/** A cache that cannot be read or written only costs time, so no failure here is an error. */
export class TranslationCache {
  private readonly path: string;
  /** By key, the checksum and then what it is the checksum of. */
  private readonly lines = new Map<string, string>();

  constructor(jar: Uint8Array, translatorVersion: string) {
    this.path = join(cacheFolder('translations'), `${hashOf(jar)}-${translatorVersion}`);
    const lines = orElse(() => fs.readFileSync(this.path, 'utf8'), '').split('\n');
    if (lines.pop() !== '' || !lines.every((line) => line.includes('\t'))) this.discard();
    else for (const line of lines) this.lines.set(line.slice(CHECKSUM_LENGTH, line.indexOf('\t')), line);
  }

  private discard(): void {
    this.lines.clear();
    orElse(() => fs.rmSync(this.path, { force: true }), undefined);
  }

  /** `names` tell the method from the others in the jar. */
  translationOf(names: readonly string[], translate: () => Translation): Translation {
    const key = JSON.stringify(names);
    const line = this.lines.get(key);
    if (line?.startsWith(checksumOf(line.slice(CHECKSUM_LENGTH)))) {
      const [, parameters, body] = line.split('\t');
      return { parameters, body };
    }
    if (line !== undefined) this.discard();
    const translation = translate();
    // Tabs and line breaks in strings have been escaped.
    const entry = [key, translation.parameters, translation.body].join('\t');
    orElse(() => fs.appendFileSync(this.path, `${checksumOf(entry)}${entry}\n`, { mode: 0o600 }), undefined);
    return translation;
  }
}
