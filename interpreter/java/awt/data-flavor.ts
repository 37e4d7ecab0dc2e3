/** `DataFlavor`, a media type with a class. JavaMail's handlers of content extend it. */
import { implement, type JavaClass, JavaObject, overloaded, provide, stringHashCode, type Value } from '../../values';
import { classForName } from '../lang/class';

const baseTypeOf = (mimeType: string): string => mimeType.split(';')[0].trim().toLowerCase();

class DataFlavor extends JavaObject {
  static {
    implement(this, 'java.awt.datatransfer.DataFlavor', 'java.io.Externalizable Cloneable');
  }

  constructor(
    readonly baseType: string,
    readonly representation: JavaClass,
    readonly title: string | null,
  ) {
    super();
  }

  override equals(other: Value): boolean {
    return (
      other instanceof DataFlavor && other.baseType === this.baseType && other.representation === this.representation
    );
  }

  override hashCode(): number {
    return stringHashCode(this.baseType);
  }
}

function flavorOfType(mimeType: string, title: string | null = null): DataFlavor {
  const className = /;\s*class="?([^";]+)/.exec(mimeType)?.[1] ?? 'java.io.InputStream';
  return new DataFlavor(baseTypeOf(mimeType), classForName(className, false), title);
}

provide('DataFlavor', () => ({
  constructors: {
    ...overloaded(['(String)', '(String, String?)'], flavorOfType),
    '(Class, String?)': (type: JavaClass, title: string | null) =>
      new DataFlavor('application/x-java-serialized-object', type, title),
  },
  methods: {
    'getMimeType()': ({ baseType, representation }: DataFlavor) => `${baseType}; class=${representation.name}`,
    'getRepresentationClass()': ({ representation }: DataFlavor) => representation,
    'getHumanPresentableName()': ({ title, baseType }: DataFlavor) => title ?? baseType,
    'isMimeTypeEqual(String)': ({ baseType }: DataFlavor, other: string) => baseType === baseTypeOf(other),
    'isMimeTypeEqual(DataFlavor)': ({ baseType }: DataFlavor, other: DataFlavor) => baseType === other.baseType,
  },
}));
