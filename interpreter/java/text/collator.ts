/** `Collator`, over `Intl`. */
import { asString, illegalArgument, implement, JavaObject, overloaded, provide, type Value } from '../../values';
import { defaultLocale, type Locale } from '../util/text/locale';

/** The sensitivity of `Intl` for each of Java's strengths. */
const SENSITIVITIES = ['base', 'accent', 'variant', 'variant'] as const;

class Collator extends JavaObject {
  static {
    implement(this, 'java.text.Collator', 'Comparator Cloneable');
  }

  strength = 2;
  private order: Intl.Collator;

  constructor(private readonly locale: Locale) {
    super();
    this.order = new Intl.Collator(locale.intlTag);
  }

  setStrength(strength: number): void {
    if (!(strength in SENSITIVITIES)) throw illegalArgument('Incorrect comparison level.');
    this.strength = strength;
    this.order = new Intl.Collator(this.locale.intlTag, { sensitivity: SENSITIVITIES[strength] });
  }

  /** The JDK's rules look at spaces and hyphens only between texts whose letters are the same. */
  compare(a: Value, b: Value): number {
    const [left, right] = [asString(a), asString(b)];
    const byLetters = this.order.compare(left.replace(/[\s-]/g, ''), right.replace(/[\s-]/g, ''));
    return byLetters !== 0 || this.strength === 0 ? byLetters : Math.sign(left.length - right.length);
  }
}

provide('Collator', () => ({
  staticMethods: overloaded(
    ['getInstance()', 'getInstance(Locale)'],
    (locale: Locale = defaultLocale()) => new Collator(locale),
  ),
  staticFields: { PRIMARY: 0, SECONDARY: 1, TERTIARY: 2, IDENTICAL: 3 },
  methods: {
    'equals(String, String)': (collator: Collator, a: string, b: string) => collator.compare(a, b) === 0,
    'getStrength()': ({ strength }: Collator) => strength,
    'setStrength(int)': (collator: Collator, strength: number) => collator.setStrength(strength),
  },
}));
