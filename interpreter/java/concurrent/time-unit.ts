import {
  classNamed,
  findStaticField,
  fitsLong,
  invokeMethod,
  type Long,
  longOf,
  MAX_LONG,
  MIN_LONG,
  provide,
  sleep,
  toLong,
  type Value,
} from '../../values';
import { declareEnum, type EnumConstant } from '../lang/enum';

/** By the word in the names of the conversions, in the order of the constants. */
const NANOSECONDS_IN = {
  Nanos: 1,
  Micros: 1e3,
  Millis: 1e6,
  Seconds: 1e9,
  Minutes: 6e10,
  Hours: 3.6e12,
  Days: 8.64e13,
};

const sizeOf = (unit: EnumConstant): number => Object.values(NANOSECONDS_IN)[unit.ordinal];

/** No amount means for ever. */
export function inMilliseconds(amount?: Long, unit?: EnumConstant): number {
  return amount === undefined || unit === undefined ? Infinity : (Number(amount) * sizeOf(unit)) / 1e6;
}

export const inUnit = (milliseconds: number, unit: EnumConstant): Long =>
  convert(Math.trunc(milliseconds * 1e6), 1, sizeOf(unit));

function convert(amount: Long, from: number, to: number): Long {
  const converted = (BigInt(amount) * BigInt(from)) / BigInt(to);
  if (fitsLong(converted)) return longOf(converted);
  return converted < 0 ? MIN_LONG : MAX_LONG;
}

export const [NANOSECONDS] = declareEnum('java.util.concurrent.TimeUnit', [
  'NANOSECONDS',
  'MICROSECONDS',
  'MILLISECONDS',
  'SECONDS',
  'MINUTES',
  'HOURS',
  'DAYS',
]);

provide('TimeUnit', () => ({
  methods: {
    ...Object.fromEntries(
      Object.entries(NANOSECONDS_IN).map(([word, size]) => [
        `to${word}(long)`,
        (unit: EnumConstant, amount: Long) => convert(amount, sizeOf(unit), size),
      ]),
    ),
    'convert(long, TimeUnit)': (unit: EnumConstant, amount: Long, from: EnumConstant) =>
      convert(amount, sizeOf(from), sizeOf(unit)),
    'convert(Object)': (unit: EnumConstant, duration: Value) =>
      convert(toLong(invokeMethod(duration, 'toNanos')), 1, sizeOf(unit)),
    'toChronoUnit()': ({ ordinal }: EnumConstant) =>
      findStaticField(classNamed('ChronoUnit'), Object.keys(NANOSECONDS_IN)[ordinal].toUpperCase())?.(),
    'sleep(long)': (unit: EnumConstant, amount: Long) => {
      if (amount > 0) sleep(inMilliseconds(amount, unit));
    },
    'timedJoin(Thread, long)': (unit: EnumConstant, thread: Value, amount: Long) => {
      if (amount > 0) invokeMethod(thread, 'join', Math.ceil(inMilliseconds(amount, unit)));
    },
    'timedWait(Object, long)': (unit: EnumConstant, target: Value, amount: Long) => {
      if (amount > 0) invokeMethod(target, 'wait', Math.ceil(inMilliseconds(amount, unit)));
    },
  },
}));
