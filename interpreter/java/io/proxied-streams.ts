/** A `proxy` of an abstract stream has only Java's methods, so ours are given in terms of those. */
import { byteArray, classNamed, invokeMethod, JavaArray, Reader, toInt, type Value } from '../../values';
import { sliceOfBytes } from './byte-ranges';
import { InputStream } from './input-streams';
import { HELD_BACK, OutputStream } from './output-streams';
import { textOfChars } from './writers';

function readArray(source: Value, component: 'byte' | 'char', most: number): [JavaArray, number, number] {
  const array = JavaArray.ofLength(classNamed(component), Math.min(most, HELD_BACK));
  return [array, 0, Math.max(0, toInt(invokeMethod(source, 'read', array, 0, array.length)))];
}

Object.assign(InputStream.prototype, {
  readSome(this: InputStream, most: number): Buffer {
    return sliceOfBytes(...readArray(this, 'byte', most));
  },
});

Object.assign(Reader.prototype, {
  nextChunk(this: Reader): string | null {
    return textOfChars(...readArray(this, 'char', HELD_BACK)) || null;
  },
});

Object.assign(OutputStream.prototype, {
  writeBytes(this: OutputStream, bytes: Buffer): void {
    invokeMethod(this, 'write', byteArray(bytes), 0, bytes.length);
  },
});
