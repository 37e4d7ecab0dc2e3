import { readFile } from 'node:fs/promises';
import { ZipArchive } from '../../interpreter/reader/zip-archive';
import type { Encoding, TextFile } from '../protocol/services';
import { checkSize, toTextFile } from './text-files';

export interface JarEntry {
  readonly jar: string;
  readonly entry: string;
}

export function isJar(path: string): boolean {
  return /\.(jar|zip)$/i.test(path);
}

/** Splits `JAR!/ENTRY`. */
export function parseJarPath(path: string): JarEntry | undefined {
  const match = /^(.+?\.(?:jar|zip))![/\\](.+)$/is.exec(path);
  return match ? { jar: match[1], entry: match[2].replaceAll('\\', '/') } : undefined;
}

export async function readJarEntry({ jar, entry }: JarEntry, chosen?: Encoding): Promise<TextFile> {
  const archive = new ZipArchive(await readFile(jar));
  const found = archive.entries.get(entry);
  if (!found) throw new Error('the jar has no such entry');
  checkSize(found.size);
  return toTextFile(archive.read(found), true, chosen);
}
