/** `Runtime.version()`, by which libraries choose what to use. */
import {
  boxedInt,
  cast,
  classNamed,
  compare,
  implement,
  invokeStatic,
  JavaObject,
  overloaded,
  provide,
  textOf,
  type Value,
  vectorOf,
} from '../../values';
import './system';

class Version extends JavaObject {
  static {
    implement(this, 'java.lang.Runtime$Version', 'Comparable');
  }

  constructor(readonly text: string) {
    super();
  }

  get numbers(): number[] {
    return this.text.split(/[-+]/)[0].split('.').map(Number);
  }

  compareTo(other: Value): number {
    return compare(vectorOf(this.padded), vectorOf(cast(other, Version).padded));
  }

  private get padded(): number[] {
    return [0, 1, 2, 3].map((at) => this.numbers[at] ?? 0);
  }

  override toString(): string {
    return this.text;
  }
}

const part =
  (at: number) =>
  ({ numbers }: Version) =>
    numbers[at] ?? 0;

provide('java.lang.Runtime', () => ({
  staticMethods: {
    'version()': () => new Version(textOf(invokeStatic(classNamed('System'), 'getProperty', 'java.version'))),
  },
}));

provide('java.lang.Runtime$Version', () => ({
  methods: {
    ...overloaded(['feature()', 'major()'], part(0)),
    ...overloaded(['interim()', 'minor()'], part(1)),
    ...overloaded(['update()', 'security()'], part(2)),
    'patch()': part(3),
    'version()': ({ numbers }: Version) => vectorOf(numbers.map(boxedInt)),
  },
}));
