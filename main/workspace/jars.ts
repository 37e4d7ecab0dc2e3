import { readFile } from 'node:fs/promises';
import type { TextFile } from '../protocol/services';
import { checkSize, toTextFile } from './text-files';

export interface JarEntry {
  readonly jar: string;
  readonly entry: string;
}

/** Splits `JAR!/ENTRY`. */
export function parseJarPath(path: string): JarEntry | undefined {
  const match = /^(.+?\.(?:jar|zip))![/\\](.+)$/is.exec(path);
  return match ? { jar: match[1], entry: match[2].replaceAll('\\', '/') } : undefined;
}

export async function readJarEntry({ jar, entry }: JarEntry): Promise<TextFile> {
  const { unzipSync } = await import('fflate');
  const found = unzipSync(await readFile(jar), {
    filter: ({ name, originalSize }) => {
      if (name === entry) checkSize(originalSize);
      return name === entry;
    },
  });
  if (!Object.hasOwn(found, entry)) throw new Error('the jar has no such entry');
  return toTextFile(Buffer.from(found[entry]), true);
}
