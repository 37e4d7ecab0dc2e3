/** `java.time`, which loads js-joda when one of its members is first used. */
import { declareClass, declareInterface, overloaded, provide, textOf, type Throwable, type Value } from '../../values';
import { declareEnum } from '../lang/enum';
import { bridge, DateTimeParseException, joda, prepareWith } from './bridge';
import { widenRanges } from './far-times';
import { correctFormatters } from './format-corrections';
import { correctHashes } from './hashes';
import { installStandardFormatters, provideFormatters } from './formatter';
import './legacy';
import { provideQueries } from './queries';
import { provideTemporals } from './temporals';
import { provideUnits } from './units';
import { provideWeekFields } from './week-fields';
import { installZoneRules } from './zone-rules';
import { provideChronology } from './chronology';
import { provideJulianFields } from './julian-fields';
import { provideClocks } from './clocks';

const MOMENT = 'Temporal TemporalAdjuster Comparable Serializable';
const PART_OF_DATE = 'TemporalAccessor TemporalAdjuster';

/** Each interface, with those that it extends. */
const INTERFACES = {
  'temporal.TemporalAccessor': '',
  'temporal.Temporal': 'TemporalAccessor',
  'temporal.TemporalAdjuster': '',
  'temporal.TemporalAmount': '',
  'temporal.TemporalUnit': '',
  'temporal.TemporalField': '',
  'chrono.ChronoLocalDate': 'Temporal TemporalAdjuster Comparable',
  'chrono.ChronoLocalDateTime': 'Temporal TemporalAdjuster Comparable',
  'chrono.ChronoZonedDateTime': 'Temporal Comparable',
  'chrono.ChronoPeriod': 'TemporalAmount',
  InstantSource: '',
};

const CLASSES = {
  LocalDate: 'Temporal TemporalAdjuster ChronoLocalDate Serializable',
  LocalTime: MOMENT,
  LocalDateTime: 'Temporal TemporalAdjuster ChronoLocalDateTime Serializable',
  ZonedDateTime: 'Temporal ChronoZonedDateTime Serializable',
  OffsetDateTime: MOMENT,
  OffsetTime: MOMENT,
  Instant: MOMENT,
  Year: MOMENT,
  YearMonth: MOMENT,
  MonthDay: `${PART_OF_DATE} Comparable Serializable`,
  DayOfWeek: `Enum ${PART_OF_DATE}`,
  Month: `Enum ${PART_OF_DATE}`,
  Duration: 'TemporalAmount Comparable Serializable',
  Period: 'ChronoPeriod Serializable',
  ZoneId: 'Serializable',
  ZoneRegion: 'ZoneId',
  ZoneOffset: `ZoneId ${PART_OF_DATE} Comparable`,
  Clock: 'InstantSource',
  'zone.ZoneRules': 'Serializable',
  'zone.ZoneOffsetTransition': 'Comparable Serializable',
  'temporal.ChronoUnit': 'Enum TemporalUnit',
  'temporal.ChronoField': 'Enum TemporalField',
  'temporal.ValueRange': 'Serializable',
  'temporal.TemporalAdjusters': '',
  'format.DateTimeFormatter': '',
  'format.DateTimeFormatterBuilder': '',
  'format.TextStyle': 'Enum',
  'format.SignStyle': 'Enum',
  'format.ResolverStyle': 'Enum',
};

const types = [
  ...Object.entries(INTERFACES).map(([name, bases]) => declareInterface(`java.time.${name}`, bases)),
  ...Object.entries(CLASSES).map(([name, bases]) => declareClass(`java.time.${name}`, bases)),
];

prepareWith(() => {
  for (const type of types) if (type.simpleName in joda()) bridge(Reflect.get(joda(), type.simpleName), type);
  installZoneRules();
  correctHashes();
  correctFormatters();
  widenRanges();
  installStandardFormatters();
});

declareClass('java.time.temporal.IsoFields');
declareEnum('java.time.format.FormatStyle', ['FULL', 'LONG', 'MEDIUM', 'SHORT']);
declareClass('java.time.DateTimeException', 'RuntimeException');
declareClass('java.time.zone.ZoneRulesException', 'DateTimeException');
declareClass('java.time.temporal.UnsupportedTemporalTypeException', 'DateTimeException');
provide(declareClass('java.time.format.DateTimeParseException', 'DateTimeException'), () => ({
  constructors: overloaded(
    ['(String?, CharSequence, int)', '(String?, CharSequence, int, Throwable?)'],
    (message: string, text: Value, index: number, cause: Throwable | null = null) =>
      Object.assign(new DateTimeParseException(message, textOf(text), index), { cause }),
  ),
  methods: {
    'getParsedString()': (failure: DateTimeParseException) => failure.text,
    'getErrorIndex()': (failure: DateTimeParseException) => failure.index,
  },
}));
provideTemporals();
provideUnits();
provideFormatters();
provideQueries();
provideWeekFields();
provideChronology();
provideJulianFields();
provideClocks();
