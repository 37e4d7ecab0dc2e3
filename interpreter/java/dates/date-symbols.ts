/** `java.text.DateFormatSymbols`. */
import {
  asString,
  type Implementation,
  classNamed,
  implement,
  JavaArray,
  JavaObject,
  overloaded,
  provide,
  STRING,
  stringHashCode,
  type Value,
} from '../../values';
import { localTexts } from '../locale/data';
import { formatLocale, type Locale } from '../locale/locale';
import { availableLocales } from '../locale/members';
import { SEASONS, zoneGroupsById, zoneName } from './zone-names';

/** The fact behind each list of names. */
const KEYS = {
  Eras: 'era.SHORT',
  Months: 'month.FULL',
  ShortMonths: 'month.SHORT',
  Weekdays: 'day.FULL',
  ShortWeekdays: 'day.SHORT',
  AmPmStrings: 'half.SHORT',
};
export type NameList = keyof typeof KEYS;

export class DateFormatSymbols extends JavaObject {
  static {
    implement(this, 'java.text.DateFormatSymbols', 'Serializable Cloneable');
  }

  /** The lists that have been read or set. */
  lists: Partial<Record<string, readonly string[]>> = {};

  constructor(readonly locale: Locale = formatLocale()) {
    super();
  }

  /** Each name is at the index of its value in `Calendar`. */
  names(list: NameList): readonly string[] {
    const known = this.lists[list];
    if (known) return known;
    const names = localTexts(this.locale, `old/${KEYS[list]}`);
    if (list.endsWith('Weekdays')) names.unshift('', ...names.splice(6));
    return (this.lists[list] = list.endsWith('Months') ? [...names, ''] : names);
  }

  copy(): DateFormatSymbols {
    return Object.assign(new DateFormatSymbols(this.locale), { lists: { ...this.lists } });
  }

  private get allNames(): string {
    return LISTS.map((list) => this.names(list).join()).join(';');
  }

  override equals(other: Value): boolean {
    return other instanceof DateFormatSymbols && other.allNames === this.allNames;
  }

  override hashCode(): number {
    return stringHashCode(this.allNames);
  }
}

const LISTS = Object.keys(KEYS).filter((list): list is NameList => list in KEYS);

function listAccessors(list: NameList): [string, Implementation][] {
  return [
    [`get${list}()`, (symbols: DateFormatSymbols) => new JavaArray(STRING, [...symbols.names(list)])],
    [
      `set${list}(String[])`,
      (symbols: DateFormatSymbols, names: JavaArray) => void (symbols.lists[list] = names.toValues().map(asString)),
    ],
  ];
}

function zoneStrings({ locale }: DateFormatSymbols): JavaArray {
  const rows = [...zoneGroupsById().keys()].map((id) => {
    const names = SEASONS.flatMap((season) => [
      zoneName(id, season, 'long', locale),
      zoneName(id, season, 'short', locale),
    ]);
    return new JavaArray(STRING, [id, ...names]);
  });
  return JavaArray.of(classNamed('String[]'), rows);
}

provide('DateFormatSymbols', () => {
  const create = (locale?: Locale): DateFormatSymbols => new DateFormatSymbols(locale);
  return {
    constructors: overloaded(['()', '(java.util.Locale)'], create),
    staticMethods: {
      ...overloaded(['getInstance()', 'getInstance(java.util.Locale)'], create),
      'getAvailableLocales()': availableLocales,
    },
    methods: {
      ...Object.fromEntries(LISTS.flatMap(listAccessors)),
      'getZoneStrings()': zoneStrings,
      'clone()': (symbols: DateFormatSymbols) => symbols.copy(),
    },
  };
});
