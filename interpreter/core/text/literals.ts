/** Instants, UUIDs and URIs, and the tags that read the first two. */
import { readDate } from '../../java/dates/instant-syntax';
import { URI } from '../../java/net/uri';
import { randomUuid, UUID, uuidFromText } from '../../java/util/uuid';
import {
  arrayMapOf,
  asString,
  classNamed,
  coreVar,
  EMPTY_MAP,
  illegalArgument,
  invokeMethod,
  isInstance,
  keywordMap,
  lambda,
  symbol,
  toThrowable,
  type Value,
  vectorOf,
} from '../../values';
import { def, defn } from '../declare';
import { defineProtocol, extend } from '../types/protocols';

const INST = def('Inst', 'The protocol of points in time.');
const MILLISECONDS = symbol('inst-ms*');

defineProtocol(
  INST,
  [{ name: MILLISECONDS, arglists: [vectorOf([symbol('inst')])], doc: 'The work of inst-ms, for one type.' }],
  EMPTY_MAP,
);

for (const [type, getter] of Object.entries({ 'java.util.Date': 'getTime', 'java.time.Instant': 'toEpochMilli' })) {
  const milliseconds = lambda('clojure.core/inst-ms*', (inst) => invokeMethod(inst, getter));
  extend(classNamed(type), INST.root, keywordMap({ [MILLISECONDS.name]: milliseconds }));
}

defn('inst?', '[x]', 'True if x is a point in time.', (x: Value): Value => coreVar('satisfies?').invoke(INST.root, x));

defn('inst-ms', '[inst]', 'The milliseconds from the start of 1970 in UTC to a point in time.', (inst: Value): Value =>
  coreVar(MILLISECONDS.name).invoke(inst),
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
