/** The values of `java.time` share one serialized form: a number for the class, and then the parts of the value. */
import { classNamed, classOf, invokeMethod, invokeStatic, textOf, toInt, type Value } from '../../values';
import { DataInputStream } from '../io/data-streams';
import { ByteArrayInputStream } from '../io/input-streams';
import { defineForm, standIns } from './forms';
import { streamError } from './stream-format';

interface Codec {
  readonly write: (value: Value, out: Value) => void;
  readonly read: (source: Value) => Value;
}

const make = (name: string, method: string, ...args: Value[]): Value =>
  invokeStatic(classNamed(`java.time.${name}`), method, ...args);

const primitive = (type: string): Codec => ({
  write: (value, out) => void invokeMethod(out, `write${type}`, value),
  read: (source) => invokeMethod(source, `read${type}`),
});

const [BYTE, INT, LONG, TEXT] = ['Byte', 'Int', 'Long', 'UTF'].map(primitive);

/** A value that is the results of its getters in turn, from which a static method makes it again. */
const parts = (name: string, factory: string, getters: Readonly<Record<string, Codec>>): Codec => ({
  write: (value, out) =>
    Object.entries(getters).forEach(([getter, { write }]) => write(invokeMethod(value, getter), out)),
  read: (source) => make(name, factory, ...Object.values(getters).map(({ read }) => read(source))),
});

/** The zeros at the end of a time are left out, and the last part before them is inverted to say so. */
const TIME: Codec = {
  write(time, out) {
    const numbers = ['getHour', 'getMinute', 'getSecond', 'getNano'].map((getter) => toInt(invokeMethod(time, getter)));
    const last = Math.max(numbers.findLastIndex(Boolean), 0);
    for (let at = 0; at <= last; at++)
      (at === 3 ? INT : BYTE).write(at === last && at < 3 ? ~numbers[at] : numbers[at], out);
  },
  read(source) {
    const numbers = [0, 0, 0, 0];
    for (let at = 0, isLast = false; at < numbers.length && !isLast; at++) {
      const number = toInt((at === 3 ? INT : BYTE).read(source));
      isLast = number < 0;
      numbers[at] = isLast ? ~number : number;
    }
    return make('LocalTime', 'of', ...numbers);
  },
};

const QUARTER_HOUR = 900;
/** In place of a count of quarter hours, this says that the seconds follow. */
const IN_SECONDS = 127;

const OFFSET: Codec = {
  write(offset, out) {
    const seconds = toInt(invokeMethod(offset, 'getTotalSeconds'));
    BYTE.write(seconds % QUARTER_HOUR === 0 ? seconds / QUARTER_HOUR + 0 : IN_SECONDS, out);
    if (seconds % QUARTER_HOUR !== 0) INT.write(seconds, out);
  },
  read(source) {
    const quarters = toInt(BYTE.read(source));
    return make('ZoneOffset', 'ofTotalSeconds', quarters === IN_SECONDS ? INT.read(source) : quarters * QUARTER_HOUR);
  },
};

const nameOf = (value: Value): string => (value === null ? '' : classOf(value).name.replace('java.time.', ''));

const ANY: Codec = {
  write(value, out) {
    BYTE.write(NAMES.indexOf(nameOf(value)) + 1, out);
    CODECS[nameOf(value)].write(value, out);
  },
  read(source) {
    const name: string | undefined = NAMES[toInt(BYTE.read(source)) - 1];
    if (!name) throw streamError('StreamCorruptedException', 'Unknown serialized type');
    return CODECS[name].read(source);
  },
};

const DATE = parts('LocalDate', 'of', { getYear: INT, getMonthValue: BYTE, getDayOfMonth: BYTE });
const DATE_TIME = parts('LocalDateTime', 'of', { toLocalDate: DATE, toLocalTime: TIME });

/** In the order of their numbers, which start at 1. */
const CODECS: Readonly<Record<string, Codec>> = {
  Duration: parts('Duration', 'ofSeconds', { getSeconds: LONG, getNano: INT }),
  Instant: parts('Instant', 'ofEpochSecond', { getEpochSecond: LONG, getNano: INT }),
  LocalDate: DATE,
  LocalTime: TIME,
  LocalDateTime: DATE_TIME,
  ZonedDateTime: parts('ZonedDateTime', 'ofInstant', { toLocalDateTime: DATE_TIME, getOffset: OFFSET, getZone: ANY }),
  ZoneRegion: {
    write: (zone, out) => TEXT.write(textOf(zone), out),
    read: (source) => make('ZoneId', 'of', TEXT.read(source)),
  },
  ZoneOffset: OFFSET,
  OffsetTime: parts('OffsetTime', 'of', { toLocalTime: TIME, getOffset: OFFSET }),
  OffsetDateTime: parts('OffsetDateTime', 'of', { toLocalDateTime: DATE_TIME, getOffset: OFFSET }),
  Year: parts('Year', 'of', { getValue: INT }),
  YearMonth: parts('YearMonth', 'of', { getYear: INT, getMonthValue: BYTE }),
  MonthDay: parts('MonthDay', 'of', { getMonthValue: BYTE, getDayOfMonth: BYTE }),
  Period: parts('Period', 'of', { getYears: INT, getMonths: INT, getDays: INT }),
};

const NAMES = Object.keys(CODECS);

standIns.push({ formName: 'java.time.Ser', stands: (value) => NAMES.includes(nameOf(value)) });

defineForm('java.time.Ser', {
  version: -7683839454370182990n,
  isExternal: true,
  write: ANY.write,
  read: ({ bytes }) => ANY.read(new DataInputStream(new ByteArrayInputStream(bytes))),
});
