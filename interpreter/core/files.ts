/** Reading and writing whole files. */
import { File } from '../java/io/file';
import { openReader, openWriter } from '../java/io/opening';
import { BufferedReader } from '../java/io/readers';
import {
  applyTo,
  cast,
  cons,
  coreVar,
  type ISeq,
  keyword,
  lazySeq,
  list,
  loadedNamespace,
  OUT,
  Reader,
  textOf,
  type Value,
  Writer,
  writeTo,
} from '../values';
import { defn } from './declare';

/** Once `clojure.java.io` is loaded, a program may have extended its protocols. */
function open(name: 'reader' | 'writer', subject: Value, options: ISeq | null): Value {
  const extensible = loadedNamespace('clojure.java.io')?.findVar(name);
  if (extensible) return applyTo(extensible, cons(subject, options));
  return (name === 'reader' ? openReader : openWriter)(subject, options && applyTo(coreVar('hash-map'), options));
}

defn(
  'slurp',
  '[f & opts]',
  'All the text of a file, URL, reader or stream, which it then closes. The option :encoding names a charset.',
  (source: Value, options: ISeq | null): Value => {
    const encoding = options?.first();
    if (typeof encoding === 'string') {
      writeTo(OUT.deref(), 'WARNING: (slurp f enc) is deprecated, use (slurp f :encoding enc).\n');
    }
    const named = typeof encoding === 'string' ? list(keyword('encoding'), encoding) : options;
    const reader = cast(open('reader', source, named), Reader);
    try {
      return reader.readAll();
    } finally {
      reader.close();
    }
  },
);

defn(
  'spit',
  '[f content & options]',
  'Writes (str content) to a file, writer or stream, and closes it. The options are :append and :encoding.',
  (target: Value, content: Value, options: ISeq | null): Value => {
    // The text comes first: it may fail, or be read lazily from the very file that opening empties.
    const text = content === null ? '' : textOf(content);
    const writer = cast(open('writer', target, options), Writer);
    try {
      writer.writeText(text);
    } finally {
      writer.close();
    }
    return null;
  },
);

function lineSeq(reader: Value): Value {
  const line = cast(reader, BufferedReader).readLine();
  if (line === null) return null;
  return cons(
    line,
    lazySeq(() => lineSeq(reader)),
  );
}

defn(
  'line-seq',
  '[rdr]',
  'The lines of a java.io.BufferedReader, read as they are needed.',
  { seqResult: 'lazy' },
  lineSeq,
);

/** `pending` holds the files still to visit, the next one last. */
function walk(pending: File[], visited: File | null): Value {
  return lazySeq(() => {
    for (const name of visited?.childNames()?.reverse() ?? []) if (visited) pending.push(visited.child(name));
    const file = pending.pop();
    return file ? cons(file, walk(pending, file)) : null;
  });
}

defn(
  'file-seq',
  '[dir]',
  'A java.io.File and everything under it, lazily and depth first.',
  { seqResult: 'lazy' },
  (root: Value): Value => lazySeq(() => walk([cast(root, File)], null)),
);
