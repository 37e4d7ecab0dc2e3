/** The locale that a JVM would start with on this machine. */

export interface LocaleCodes {
  readonly language: string;
  readonly country: string;
}

const AMERICAN: LocaleCodes = { language: 'en', country: 'US' };

/** A name such as `de_DE.UTF-8`. The JVM reads `C.UTF-8` as English of no country. */
function posixCodes(name: string): LocaleCodes {
  if (/^(C|POSIX|)$/.test(name)) return AMERICAN;
  const [, language = '', country = ''] = /^([^_.@]*)(?:_([^.@]*))?/.exec(name) ?? [];
  return { language: /^(C|POSIX)$/.test(language) ? 'en' : language, country };
}

/** The C library ignores all of the locale variables if one names a locale that is not installed, and `locale` says so. */
const areInstalled = (): boolean =>
  !process.getBuiltinModule('node:child_process').spawnSync('locale', { encoding: 'utf8', env: process.env }).stderr;

function readEnvironment(): Record<'display' | 'format', LocaleCodes> {
  if (process.platform === 'darwin' || process.platform === 'win32') {
    const { language, region = '' } = new Intl.Locale(new Intl.DateTimeFormat().resolvedOptions().locale);
    return { display: { language, country: region }, format: { language, country: region } };
  }
  const { LC_ALL, LC_MESSAGES, LC_CTYPE, LANG } = process.env;
  const names = [LC_MESSAGES, LC_CTYPE].map((own) => LC_ALL || own || LANG || '');
  const isInDoubt = names.some((name) => !/^(C|POSIX|en_US|)([.@]|$)/.test(name));
  const [display, format] = isInDoubt && !areInstalled() ? [AMERICAN, AMERICAN] : names.map(posixCodes);
  return { display, format };
}

let codes: ReturnType<typeof readEnvironment> | undefined;

export const environmentLocales = (): ReturnType<typeof readEnvironment> => (codes ??= readEnvironment());
