import {
  classNamed,
  construct,
  implement,
  invokeMethod,
  isInstance,
  JavaObject,
  overloaded,
  provide,
  textOf,
  toArray,
  type Value,
} from '../../../values';
import { javaFormat } from './format';
import { formatLocale, type Locale } from '../../locale/locale';

class Formatter extends JavaObject {
  static {
    implement(this, 'java.util.Formatter', 'Closeable Flushable');
  }

  constructor(
    readonly target: Value = construct(classNamed('StringBuilder')),
    readonly locale = formatLocale(),
  ) {
    super();
  }

  append(locale: Locale, template: string, args: Value): this {
    invokeMethod(this.target, 'append', javaFormat(template, toArray(args), locale));
    return this;
  }

  /** Passes `flush` or `close` on to a target that has it. */
  tell(method: string, type: string): void {
    if (isInstance(classNamed(type), this.target)) invokeMethod(this.target, method);
  }

  override toString(): string {
    return textOf(this.target);
  }
}

provide('java.util.Formatter', () => ({
  constructors: {
    ...overloaded(
      ['()', '(Appendable)', '(Appendable, Locale)'],
      (target?: Value, locale?: Locale) => new Formatter(target, locale),
    ),
    '(Locale)': (locale: Locale) => new Formatter(undefined, locale),
  },
  methods: {
    'format(String, Object[]?)': (own: Formatter, template: string, args: Value) =>
      own.append(own.locale, template, args),
    'format(Locale, String, Object[]?)': (own: Formatter, locale: Locale, template: string, args: Value) =>
      own.append(locale, template, args),
    'out()': ({ target }: Formatter) => target,
    'locale()': ({ locale }: Formatter) => locale,
    'flush()': (own: Formatter) => own.tell('flush', 'Flushable'),
    'close()': (own: Formatter) => own.tell('close', 'Closeable'),
  },
}));
