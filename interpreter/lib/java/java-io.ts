/** What `java-io.clj` builds its protocols on. */
import fs from 'node:fs';
import { internal } from '../../core/declare';
import { nativeLibrary } from '../../core/namespaces/libraries';
import { File } from '../../java/io/file';
import { orElse } from '../../java/io/file-system';
import { InputStream } from '../../java/io/input-streams';
import { isArrayOf, openInputStream, openOutputStream, openReader, openWriter } from '../../java/io/opening';
import { OutputStream } from '../../java/io/output-streams';
import { transferText } from '../../java/io/readers';
import { fileOfUrl, JavaUrl, resourceUrl } from '../../java/net/url';
import {
  asString,
  cast,
  invokeMethod,
  classOf,
  illegalArgument,
  printString,
  Reader,
  StringReader,
  type Value,
  Writer,
} from '../../values';
import source from './java-io.clj';

function isSameFile(input: Value, output: Value): boolean {
  if (!(input instanceof File && output instanceof File)) return false;
  return orElse(() => fs.realpathSync(input.location) === fs.realpathSync(output.location), false);
}

/** Only the files that this opens are closed. */
export function copy(input: Value, output: Value, options: Value): null {
  const isBinary = input instanceof InputStream || input instanceof File || isArrayOf('byte', input);
  const isText = typeof input === 'string' || input instanceof Reader || isArrayOf('char', input);
  if (
    !(isBinary || isText) ||
    !(output instanceof OutputStream || output instanceof Writer || output instanceof File)
  ) {
    const types = [input, output].map((value) => printString(value === null ? null : classOf(value)));
    throw illegalArgument(`No method in multimethod 'do-copy' for dispatch value: [${types.join(' ')}]`);
  }
  // Opening the output would empty the input.
  if (isSameFile(input, output)) return null;
  const from =
    isBinary && !(output instanceof Writer)
      ? openInputStream(input)
      : openReader(typeof input === 'string' ? new StringReader(input) : input, options);
  try {
    const to = output instanceof File ? openOutputStream(output, null) : output;
    try {
      if (from instanceof InputStream) from.transferTo(cast(to, OutputStream));
      else if (to instanceof Writer) transferText(from, to);
      else {
        const writer = openWriter(to, options);
        transferText(from, writer);
        writer.flush();
      }
    } finally {
      if (output instanceof File) to.close();
    }
  } finally {
    if (input instanceof File) from.close();
  }
  return null;
}

nativeLibrary(
  'clojure.java.io',
  'Makes files, URLs, readers, writers and streams of whatever stands for them.',
  ({ defn }) => {
    const doc = 'For the built-in types.';
    internal(defn('open-reader', '[x opts]', doc, openReader));
    internal(defn('open-writer', '[x opts]', doc, openWriter));
    internal(defn('open-input-stream', '[x opts]', doc, openInputStream));
    internal(defn('open-output-stream', '[x opts]', doc, openOutputStream));
    internal(defn('copy*', '[input output opts]', doc, copy));
    internal(defn('url-file', '[url]', doc, (url: Value) => fileOfUrl(cast(url, JavaUrl))));
    defn(
      'resource',
      '[n] [n loader]',
      'The URL of a file on the classpath, or nil.',
      (name: Value, loader?: Value): Value =>
        loader === undefined ? resourceUrl(asString(name)) : invokeMethod(loader, 'getResource', name),
    );
  },
  source,
);
