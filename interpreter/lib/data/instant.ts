import { nativeLibrary } from '../../core/namespaces/libraries';
import { readCalendar, readDate, readTimestamp, timestampParts, validated } from '../../java/dates/instant-syntax';
import { asFn, toArray, toInt, type Value, variadicLambda } from '../../values';

nativeLibrary('clojure.instant', 'Reads the timestamps of #inst into the date classes of Java.', ({ defn }) => {
  defn(
    'parse-timestamp',
    '[new-instant cs]',
    'Calls new-instant with the ten parts of an RFC 3339 timestamp: years, months, days, hours, minutes, seconds, nanoseconds, and the sign, hours and minutes of the offset.',
    (create: Value, text: Value): Value => asFn(create)(...timestampParts(text)),
  );
  defn(
    'validated',
    '[new-instance]',
    'Wraps a function of the ten parts of a timestamp in a check of their ranges.',
    (create: Value): Value =>
      variadicLambda('clojure.instant/validated', (parts) => asFn(create)(...validated(toArray(parts).map(toInt)))),
  );
  defn('read-instant-date', '[cs]', 'A timestamp as a java.util.Date. This is how #inst is read by default.', readDate);
  defn('read-instant-calendar', '[cs]', 'A timestamp as a java.util.Calendar, which keeps its offset.', readCalendar);
  defn(
    'read-instant-timestamp',
    '[cs]',
    'A timestamp as a java.sql.Timestamp, which keeps nanoseconds.',
    readTimestamp,
  );
});
