/** `DecimalStyle`. Our formatters know only the standard one, with ASCII digits. */
import { char, implement, JavaObject, provide } from '../../values';

class DecimalStyle extends JavaObject {
  static {
    implement(this, 'java.time.format.DecimalStyle');
  }

  override toString(): string {
    return 'DecimalStyle[0+-.]';
  }
}

const GETTERS = { ZeroDigit: '0', PositiveSign: '+', NegativeSign: '-', DecimalSeparator: '.' };

provide('DecimalStyle', () => ({
  staticFields: { STANDARD: new DecimalStyle() },
  methods: Object.fromEntries(
    Object.entries(GETTERS).map(([name, sign]) => [`get${name}()`, () => char(sign.charCodeAt(0))]),
  ),
}));
