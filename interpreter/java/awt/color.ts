/** `java.awt.Color`, which libraries for documents and terminals use as a plain value. */
import {
  illegalArgument,
  implement,
  invokeStatic,
  classNamed,
  JavaObject,
  overloaded,
  provide,
  toInt,
  type Value,
} from '../../values';

class Color extends JavaObject {
  static {
    implement(this, 'java.awt.Color', 'java.awt.Paint Serializable');
  }

  /** Alpha, red, green and blue take a byte each, from the top. */
  constructor(readonly bits: number) {
    super();
  }

  channel(shift: number): number {
    return (this.bits >> shift) & 0xff;
  }

  override equals(other: Value): boolean {
    return other instanceof Color && other.bits === this.bits;
  }

  override hashCode(): number {
    return this.bits;
  }

  override toString(): string {
    return `java.awt.Color[r=${this.channel(16)},g=${this.channel(8)},b=${this.channel(0)}]`;
  }
}

const opaque = (bits: number): Color => new Color(bits | 0xff000000);

function mixed(red: number, green: number, blue: number, alpha = 255): Color {
  const wrong = Object.entries({ Alpha: alpha, Red: red, Green: green, Blue: blue }).filter(
    ([, level]) => level < 0 || level > 255,
  );
  if (wrong.length > 0)
    throw illegalArgument(`Color parameter outside of expected range: ${wrong.map(([name]) => name).join(' ')}`);
  return new Color((alpha << 24) | (red << 16) | (green << 8) | blue);
}

const NAMED = {
  white: 0xffffff,
  lightGray: 0xc0c0c0,
  gray: 0x808080,
  darkGray: 0x404040,
  black: 0,
  red: 0xff0000,
  pink: 0xffafaf,
  orange: 0xffc800,
  yellow: 0xffff00,
  green: 0x00ff00,
  magenta: 0xff00ff,
  cyan: 0x00ffff,
  blue: 0x0000ff,
};

provide('java.awt.Color', () => ({
  constructors: {
    ...overloaded(['(int, int, int)', '(int, int, int, int)'], mixed),
    ...overloaded(['(float, float, float)', '(float, float, float, float)'], (...shares: number[]) => {
      const [red, green, blue, alpha] = shares.map((share) => Math.floor(share * 255 + 0.5));
      return mixed(red, green, blue, alpha);
    }),
    '(int)': opaque,
    '(int, boolean)': (bits: number, hasAlpha: boolean) => (hasAlpha ? new Color(bits) : opaque(bits)),
  },
  staticMethods: {
    'decode(String)': (text: string) => opaque(toInt(invokeStatic(classNamed('Integer'), 'decode', text))),
  },
  staticFields: Object.fromEntries(
    Object.entries(NAMED).flatMap(([name, bits]) => {
      const color = opaque(bits);
      return [name, name.replace('G', '_G').toUpperCase()].map((field) => [field, color]);
    }),
  ),
  methods: {
    'getRGB(): int': ({ bits }: Color) => bits,
    ...Object.fromEntries(
      ['Blue', 'Green', 'Red', 'Alpha'].map((name, at) => [
        `get${name}(): int`,
        (color: Color) => color.channel(8 * at),
      ]),
    ),
  },
}));
