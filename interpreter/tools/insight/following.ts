/** Follows `clojure.datafy` from a part of a value, and reads a picture. */
import { readFileSync, statSync } from 'node:fs';
import { requireNamespace } from '../../core/namespaces/requiring';
import { sliceOfBytes } from '../../java/io/byte-ranges';
import type { Place } from '../../protocol/insight';
import { classOf, illegalArgument, JavaArray, textOf, type Throwable, type Value, vectorOf } from '../../values';
import { hold } from '../handles';
import { keyCode } from './copying';
import { loadedVar } from './details';
import { follow } from './parts';

const MAX_PICTURE_BYTES = 20_000_000;

/** Gives the handle for a `followed` step from the place's parent, or null if that leads to the same value. */
export function navigate(place: Place): number | null {
  requireNamespace('clojure.datafy');
  const [datafy, nav] = ['datafy', 'nav'].map((name) => loadedVar('clojure.datafy', name));
  const { value, route } = follow(place);
  const access = route.at(-1)?.access;
  const key = access && 'key' in access ? access.key : null;
  const parent = follow({ ...place, path: place.path.slice(0, -1) }).value;
  const found = datafy.invoke(access ? nav.invoke(parent, key, value) : value);
  if (found === value) return null;
  const part = access && ('key' in access ? `(get x ${keyCode(key)})` : `(-> x ${access.code})`);
  const code = part ? `(as-> x (clojure.datafy/nav x ${keyCode(key)} ${part})) ` : '';
  return hold(vectorOf([found, `${code}clojure.datafy/datafy`]));
}

/** Gives the bytes of an array, a file or a path, in base64. */
export function pictureOf(value: Value): string {
  const tooLarge = (): Throwable => illegalArgument('A picture of more than 20 MB is not shown.');
  if (value instanceof JavaArray && classOf(value).name === '[B') {
    if (value.length > MAX_PICTURE_BYTES) throw tooLarge();
    return sliceOfBytes(value).toString('base64');
  }
  if (value === null || !/^java\.io\.File$|Path$/.test(classOf(value).name))
    throw illegalArgument('That is no picture.');
  const path = textOf(value);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw illegalArgument(`There is no file ${path}.`);
  if (stats.size > MAX_PICTURE_BYTES) throw tooLarge();
  return readFileSync(path, 'base64');
}
