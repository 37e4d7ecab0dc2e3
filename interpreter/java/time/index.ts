/** `java.time`, which loads js-joda when one of its members is first used. */
import { declareClass, declareInterface, provide } from '../../values';
import { declareEnum } from '../lang/enum';
import { bridge, type DateTimeParseException, joda, prepareWith } from './bridge';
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
};

const CLASSES = {
  LocalDate: MOMENT,
  LocalTime: MOMENT,
  LocalDateTime: MOMENT,
  ZonedDateTime: 'Temporal Comparable Serializable',
  OffsetDateTime: MOMENT,
  OffsetTime: MOMENT,
  Instant: MOMENT,
  Year: MOMENT,
  YearMonth: MOMENT,
  MonthDay: `${PART_OF_DATE} Comparable Serializable`,
  DayOfWeek: `Enum ${PART_OF_DATE}`,
  Month: `Enum ${PART_OF_DATE}`,
  Duration: 'TemporalAmount Comparable Serializable',
  Period: 'TemporalAmount Serializable',
  ZoneId: 'Serializable',
  ZoneRegion: 'ZoneId',
  ZoneOffset: `ZoneId ${PART_OF_DATE} Comparable`,
  Clock: '',
  'zone.ZoneRules': 'Serializable',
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
  for (const type of types) bridge(Reflect.get(joda(), type.simpleName), type);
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
