import { readWith } from '../../core/namespaces/evaluation';
import { nativeLibrary } from '../../core/namespaces/libraries';
import {
  asString,
  cast,
  get,
  IN,
  keyword,
  keywordMap,
  PushbackReader,
  type Reader,
  StringReader,
  type Value,
} from '../../values';

function readData(reader: Reader, options: Value): Value {
  return readWith(reader, options, {
    edn: { readers: get(options, keyword('readers')), fallback: get(options, keyword('default')) },
  });
}

function readText(options: Value, text: Value): Value {
  return text === null ? null : readData(new StringReader(asString(text)), options);
}

nativeLibrary('clojure.edn', 'Reads data, and never runs code.', ({ defn }) => {
  defn(
    'read',
    '[] [stream] [opts stream]',
    'The next value from a PushbackReader, or from *in*. opts may have :eof, :readers and :default.',
    (): Value => readData(cast(IN.deref(), PushbackReader), null),
    (stream: Value): Value => readData(cast(stream, PushbackReader), null),
    (options: Value, stream: Value): Value => readData(cast(stream, PushbackReader), options),
  );
  defn(
    'read-string',
    '[s] [opts s]',
    'The first value in the string, or nil if it has none. opts are as for read.',
    (text: Value): Value => readText(keywordMap({ eof: null }), text),
    readText,
  );
});
