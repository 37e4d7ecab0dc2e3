import { extname } from 'node:path';
import { readBytes } from './text-files';

const MEDIA_TYPES: Partial<Record<string, string>> = {
  '.avif': 'image/avif',
  '.gif': 'image/gif',
  '.jpeg': 'image/jpeg',
  '.jpg': 'image/jpeg',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.webp': 'image/webp',
};

/** Gives the picture as a `data:` address, which is the only kind that the page may load besides its own files. */
export async function readPicture(path: string): Promise<string> {
  const type = MEDIA_TYPES[extname(path).toLowerCase()];
  if (type === undefined) throw new Error('it is not a picture');
  return `data:${type};base64,${(await readBytes(path)).toString('base64')}`;
}
