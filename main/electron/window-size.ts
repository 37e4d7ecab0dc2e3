import { join } from 'node:path';
import { screen, type BrowserWindow } from 'electron';
import * as v from 'valibot';
import { StoredFile } from '../storage/stored-file';

const Pixels = v.pipe(v.number(), v.integer(), v.minValue(1));
const Size = v.object({ width: Pixels, height: Pixels, isMaximized: v.boolean() });
export type Size = v.InferOutput<typeof Size>;

const FIRST_SIZE: Size = { width: 1360, height: 860, isMaximized: false };

function fileIn(home: string): StoredFile<Size> {
  return new StoredFile(join(home, 'window.json'), { schema: Size }, console.warn);
}

/** Gives the last window's size, as far as it fits the present screen. */
export async function rememberedSize(home: string): Promise<Size> {
  const size = (await fileIn(home).read()) ?? FIRST_SIZE;
  const { width, height } = screen.getPrimaryDisplay().workAreaSize;
  return { ...size, width: Math.min(size.width, width), height: Math.min(size.height, height) };
}

export function rememberSize(home: string, window: BrowserWindow): Promise<void> {
  const { width, height } = window.getNormalBounds();
  return fileIn(home).write({ width, height, isMaximized: window.isMaximized() }).catch(console.warn);
}
