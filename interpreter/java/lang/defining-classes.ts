/** Class loaders and look-ups that make a class of bytes which the program has read or generated. */
import { type JavaArray, type JavaClass, loadModulesFor, type Value } from '../../values';
import { classFileHook } from '../class-path-loader';
import { sliceOfBytes } from '../io/byte-ranges';

/** The loader that defined each such class. */
export const definers = new WeakMap<JavaClass, Value>();

export function defineClass(
  loader: Value,
  name: string | null,
  bytes: JavaArray,
  from?: number,
  count?: number,
): JavaClass | undefined {
  loadModulesFor('compiler', 'class files');
  // Methods are read from the bytes when they first run, and by then the program may have used its array again.
  const type = classFileHook.define?.(name, Uint8Array.from(sliceOfBytes(bytes, from, count)));
  if (type) definers.set(type, loader);
  return type;
}
