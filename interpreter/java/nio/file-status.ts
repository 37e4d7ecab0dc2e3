/** What the methods of `Files` ask before they act: which options they were given, and what is at a path. */
import fs from 'node:fs';
import { type JavaArray, textOf } from '../../values';
import { orElse } from '../io/file-system';
import type { Path } from './path';

export const hasOption = (options: JavaArray | undefined, name: string): boolean =>
  options?.toValues().map(textOf).includes(name) ?? false;

/** It fails if there is no such file. */
export const requiredStatus = (path: Path, followsLinks = true): fs.BigIntStats =>
  path.use((location) => (followsLinks ? fs.statSync : fs.lstatSync)(location, { bigint: true }));

export const statusOf = (path: Path, followsLinks = true): fs.BigIntStats | null =>
  orElse(() => (followsLinks ? fs.statSync : fs.lstatSync)(path.location, { bigint: true }), null);
