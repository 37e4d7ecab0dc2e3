/** Instants, UUIDs and URIs, and the tags that read the first two. */
import { JavaDate } from '../java/dates/date';
import { readDate } from '../java/dates/instant-syntax';
import { URI } from '../java/net/uri';
import { randomUuid, UUID, uuidFromText } from '../java/util/uuid';
import {
  arrayMapOf,
  asString,
  classNamed,
  classOf,
  illegalArgument,
  invokeMethod,
  isInstance,
  lambda,
  symbol,
  toThrowable,
  type Value,
} from '../values';
import { def, defn } from './declare';

const isInstant = (x: Value): boolean => x !== null && classOf(x).name === 'java.time.Instant';

defn('inst?', '[x]', 'True if x is a point in time.', (x: Value): Value => x instanceof JavaDate || isInstant(x));

defn('inst-ms', '[inst]', 'The milliseconds from the start of 1970 in UTC to a point in time.', (inst: Value): Value =>
  invokeMethod(inst, isInstant(inst) ? 'toEpochMilli' : 'getTime'),
);

defn('uuid?', '[x]', 'True if x is a java.util.UUID.', (x: Value): Value => x instanceof UUID);

defn('uri?', '[x]', 'True if x is a java.net.URI.', (x: Value): Value => x instanceof URI);

defn('random-uuid', '[]', 'A new random UUID, of version 4.', randomUuid);

defn('parse-uuid', '[s]', 'The UUID that a string spells, or nil if it spells none.', (text: Value): Value => {
  try {
    return uuidFromText(asString(text));
  } catch (caught) {
    if (isInstance(classNamed('IllegalArgumentException'), toThrowable(caught))) return null;
    throw caught;
  }
});

function readUuid(form: Value): Value {
  if (typeof form !== 'string') throw illegalArgument('#uuid data reader expected string');
  return uuidFromText(form);
}

def(
  'default-data-readers',
  'The readers of the tags #uuid and #inst. Those in *data-readers* come first.',
  arrayMapOf([
    symbol('uuid'),
    lambda('clojure.uuid/default-uuid-reader', readUuid),
    symbol('inst'),
    lambda('clojure.instant/read-instant-date', readDate),
  ]),
);
