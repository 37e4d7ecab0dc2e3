/** Exceptions that carry data, and exceptions as data. */
import { StackTraceElement, stackTraceOf } from '../java/lang/stack-trace';
import {
  asMap,
  asString,
  cast,
  EMPTY_MAP,
  ExceptionInfo,
  get,
  guard,
  invokeMethod,
  type IPersistentMap,
  type JavaObject,
  keyword,
  keywordMap,
  Sym,
  Throwable,
  type Value,
  vectorOf,
} from '../values';
import { defn } from './declare';

const carriesData = guard<JavaObject & { getData(): Value }>('IExceptionInfo');
const dataOf = (error: Value): Value => (carriesData(error) ? error.getData() : null);

defn(
  'ex-info',
  '[msg map] [msg map cause]',
  'An exception with a message, a map of data that ex-data reads back, and optionally the exception that caused it.',
  (message: Value, data: Value, cause: Value = null): Value =>
    new ExceptionInfo(
      message === null ? null : asString(message),
      data === null ? EMPTY_MAP : asMap(data),
      cause === null ? null : cast(cause, Throwable),
    ),
);

defn('ex-data', '[ex]', 'The map that an exception from ex-info carries. Nil for anything else.', dataOf);

defn('ex-message', '[ex]', 'The message of an exception. Nil for anything else.', (error: Value): Value =>
  error instanceof Throwable ? error.getMessage() : null,
);

defn('ex-cause', '[ex]', 'The exception that caused this one. Nil for anything else.', (error: Value): Value =>
  error instanceof Throwable ? invokeMethod(error, 'getCause') : null,
);

defn('StackTraceElement->vec', '[o]', 'A stack frame as the vector [class method file line].', (frame: Value): Value =>
  cast(frame, StackTraceElement).toVector(),
);

function linkOf(error: Throwable): IPersistentMap {
  return keywordMap({
    type: new Sym(null, error.javaClass.name),
    message: error.getMessage() ?? undefined,
    data: dataOf(error) ?? undefined,
    at: stackTraceOf(error).at(0)?.toVector(),
  });
}

function throwableToMap(error: Throwable): IPersistentMap {
  const chain: Throwable[] = [];
  for (let link: Throwable | null = error; link !== null; link = link.cause) chain.push(link);
  const root = error.rootCause;
  return keywordMap({
    via: vectorOf(chain.map(linkOf)),
    trace: vectorOf(stackTraceOf(root).map((frame) => frame.toVector())),
    cause: root.getMessage() ?? undefined,
    data: dataOf(root) ?? undefined,
    phase: get(dataOf(error), keyword('clojure.error/phase')) ?? undefined,
  });
}

defn(
  'Throwable->map',
  '[o]',
  'An exception as data: :via describes each exception in the chain of causes, and :cause, :data and :trace come from the last.',
  (error: Value): Value => throwableToMap(cast(error, Throwable)),
);
