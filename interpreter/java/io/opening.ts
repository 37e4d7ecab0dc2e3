/** How `slurp`, `spit` and `clojure.java.io` make streams of the built-in types. */
import {
  classNamed,
  get,
  illegalArgument,
  invokeMethod,
  isTruthy,
  JavaArray,
  JavaObject,
  keyword,
  printString,
  Reader,
  type Throwable,
  type Value,
  Writer,
} from '../../values';
import { URI } from '../net/uri';
import { fileOfUrl, JavaUrl, urlIn, urlOfUri } from '../net/url';
import { type Charset, charsetOf } from '../nio/charset';
import { sliceOfBytes } from './byte-ranges';
import { File } from './file';
import { FileInputStream, openForWriting } from './file-streams';
import { BufferedInputStream, ByteArrayInputStream, InputStream } from './input-streams';
import { BufferedOutputStream, OutputStream } from './output-streams';
import { BufferedReader, CharArrayReader, InputStreamReader } from './readers';
import { BufferedWriter, OutputStreamWriter, textOfChars } from './writers';

export function isArrayOf(component: 'byte' | 'char', value: Value): value is JavaArray {
  return value instanceof JavaArray && value.componentType === classNamed(component);
}

const encodingIn = (options: Value): Charset => charsetOf(get(options, keyword('encoding')));

const cannotOpen = (value: Value, kind: string): Throwable =>
  illegalArgument(`Cannot open <${printString(value)}> as ${kind}.`);

/** It goes by the name, so that reading a file does not load the classes of the network. */
const isSocket = (value: Value): boolean =>
  value instanceof JavaObject && [...value.javaClass.lineage].some(({ name }) => name === 'java.net.Socket');

/** A string names a URL if it can, and otherwise a file. */
function located(subject: Value): Value {
  if (typeof subject === 'string') return urlIn(subject) ?? new File(subject);
  return subject instanceof URI ? urlOfUri(subject) : subject;
}

export function openInputStream(subject: Value): InputStream {
  const source = located(subject);
  if (source instanceof JavaUrl) return openInputStream(source.openStream());
  if (isSocket(source)) return openInputStream(invokeMethod(source, 'getInputStream'));
  if (source instanceof BufferedInputStream) return source;
  if (source instanceof InputStream) return new BufferedInputStream(source);
  if (source instanceof File) return openInputStream(new FileInputStream(source));
  if (isArrayOf('byte', source)) return openInputStream(new ByteArrayInputStream(sliceOfBytes(source)));
  throw cannotOpen(source, 'an InputStream');
}

export function openOutputStream(subject: Value, options: Value): OutputStream {
  const target = located(subject);
  if (target instanceof JavaUrl) {
    if (target.protocol !== 'file') throw illegalArgument(`Can not write to non-file URL <${target.toString()}>`);
    return openOutputStream(fileOfUrl(target), options);
  }
  if (isSocket(target)) return openOutputStream(invokeMethod(target, 'getOutputStream'), options);
  if (target instanceof BufferedOutputStream) return target;
  if (target instanceof OutputStream) return new BufferedOutputStream(target);
  if (target instanceof File) {
    return new BufferedOutputStream(openForWriting(target, isTruthy(get(options, keyword('append')))));
  }
  throw cannotOpen(target, 'an OutputStream');
}

export function openReader(source: Value, options: Value): Reader {
  if (source === null) throw cannotOpen(source, 'a Reader');
  if (source instanceof BufferedReader) return source;
  if (source instanceof Reader) return new BufferedReader(source);
  if (isArrayOf('char', source)) return new BufferedReader(new CharArrayReader(textOfChars(source)));
  const charset = encodingIn(options);
  return new BufferedReader(new InputStreamReader(openInputStream(source), charset));
}

export function openWriter(target: Value, options: Value): Writer {
  if (target === null) throw cannotOpen(target, 'a Writer');
  if (target instanceof BufferedWriter) return target;
  if (target instanceof Writer) return new BufferedWriter(target);
  // The charset is checked first, so that a wrong name does not cost a file its contents.
  const charset = encodingIn(options);
  return new BufferedWriter(new OutputStreamWriter(openOutputStream(target, options), charset));
}
