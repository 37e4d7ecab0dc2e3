/** The names that `Intl` offers for a fact of `data.ts`. `npm run jdk-data` uses this too, to see which of them the JDK shares. */

export const CHECKSUM_MARK = '~';

export const checksumOf = (text: string): string =>
  CHECKSUM_MARK +
  process.getBuiltinModule('node:crypto').createHash('sha256').update(text).digest('base64url').slice(0, 3);

/** The key that a fact often repeats: `month.FULL` for `old/month.FULL` and `month.FULL_STANDALONE`. */
export const plainerKey = (key: string): string =>
  key.includes('/') ? key.slice(key.indexOf('/') + 1) : key.replace('_STANDALONE', '');

const formats = new Map<string, Intl.DateTimeFormat>();

function formatFor(tag: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  const key = tag + JSON.stringify(options);
  const format = formats.get(key) ?? new Intl.DateTimeFormat(tag, { calendar: 'gregory', timeZone: 'UTC', ...options });
  formats.set(key, format);
  return format;
}

const partOf = (format: Intl.DateTimeFormat, time: number, wanted: string): string =>
  format.formatToParts(time).find(({ type }) => type === wanted)?.value ?? '';

/** Years in which zones that have no summer time now had one. */
const SAMPLE_YEARS = [2021, 2010, 1990, 1975];

function* zoneNames(tag: string, zones: readonly string[], isGeneric: boolean): Generator<string> {
  const timeZone = zones.find((id) => /^(A[fmnrstu]|Eu|In|Pa)\w+\/|^UTC$/.test(id));
  if (!timeZone) return;
  const format = formatFor(tag, { timeZone, timeZoneName: isGeneric ? 'longGeneric' : 'long' });
  for (const year of SAMPLE_YEARS)
    for (const month of [0, 6]) yield partOf(format, Date.UTC(year, month, 15), 'timeZoneName');
}

/** `index` is that of the text within the fact. `zones` are those that a fact about zones covers. */
export function* intlNames(localeTag: string, key: string, index: number, zones: readonly string[]): Generator<string> {
  // Intl would take the root locale for the machine's.
  const tag = localeTag === 'und' ? 'en' : localeTag;
  const [subject, detail = ''] = key.replace(/.*\//, '').split('.');
  const width = detail.startsWith('FULL') ? 'long' : detail.startsWith('SHORT') ? 'short' : 'narrow';
  if (subject === 'month') {
    yield partOf(formatFor(tag, { month: width, day: 'numeric' }), Date.UTC(2024, index), 'month');
    yield formatFor(tag, { month: width }).format(Date.UTC(2024, index));
  } else if (subject === 'day') {
    yield partOf(
      formatFor(tag, { weekday: width, month: 'long', day: 'numeric' }),
      Date.UTC(2024, 0, index + 1),
      'weekday',
    );
    yield formatFor(tag, { weekday: width }).format(Date.UTC(2024, 0, index + 1));
  } else if (subject === 'era') yield partOf(formatFor(tag, { era: width }), Date.UTC(index === 0 ? -1 : 2024), 'era');
  else if (subject === 'zone') yield* zoneNames(tag, zones, index === 2);
  else if (subject === 'language' || subject === 'region' || subject === 'script' || subject === 'currency')
    yield new Intl.DisplayNames(tag, { type: subject }).of(detail) ?? '';
}
