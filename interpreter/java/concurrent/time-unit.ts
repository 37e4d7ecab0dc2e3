import { fitsLong, type Long, longOf, MAX_LONG, MIN_LONG, pausing, provide, sleeping } from '../../values';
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

function convert(amount: Long, from: number, to: number): Long {
  const converted = (BigInt(amount) * BigInt(from)) / BigInt(to);
  if (fitsLong(converted)) return longOf(converted);
  return converted < 0 ? MIN_LONG : MAX_LONG;
}

declareEnum('java.util.concurrent.TimeUnit', [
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
    'sleep(long)': pausing((unit: EnumConstant, amount: Long) => sleeping(inMilliseconds(amount, unit))),
  },
}));
