/** `ProcessBuilder.Redirect`: where one of a child's standard streams leads. */
import { devNull } from 'node:os';
import { implement, JavaObject, provide, stringHashCode, type Value } from '../../../values';
import { File } from '../../io/file';
import { declareEnum } from '../enum';

const TYPES = declareEnum('java.lang.ProcessBuilder$Redirect$Type', ['PIPE', 'INHERIT', 'READ', 'WRITE', 'APPEND']);

const VERBS = { READ: 'read from', WRITE: 'write to', APPEND: 'append to' };

export class Redirect extends JavaObject {
  static {
    implement(this, 'java.lang.ProcessBuilder$Redirect');
  }

  constructor(
    readonly type: (typeof TYPES)[number]['name'],
    readonly file: File | null = null,
  ) {
    super();
  }

  override equals(other: Value): boolean {
    return other instanceof Redirect && other.type === this.type && other.file?.path === this.file?.path;
  }

  override hashCode(): number {
    return this.file?.hashCode() ?? stringHashCode(this.type);
  }

  override toString(): string {
    const { type, file } = this;
    if (type === 'PIPE' || type === 'INHERIT' || this === DISCARD) return type;
    return `redirect to ${VERBS[type]} file "${file?.path}"`;
  }
}

export const PIPE = new Redirect('PIPE');
export const INHERIT = new Redirect('INHERIT');
const DISCARD = new Redirect('WRITE', new File(devNull));

provide('java.lang.ProcessBuilder$Redirect', () => ({
  staticFields: { PIPE, INHERIT, DISCARD },
  staticMethods: {
    'from(File)': (file: File) => new Redirect('READ', file),
    'to(File)': (file: File) => new Redirect('WRITE', file),
    'appendTo(File)': (file: File) => new Redirect('APPEND', file),
  },
  methods: {
    'type()': ({ type }: Redirect) => TYPES.find(({ name }) => name === type),
    'file()': ({ file }: Redirect) => file,
  },
}));
