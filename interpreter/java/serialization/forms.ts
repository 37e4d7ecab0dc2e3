/** How the classes that Lambent provides are written and read. Each has a form that names the JVM's fields. */
import { type JavaClass, type Throwable, unsupported, type Value } from '../../values';
import type { OutputStream } from '../io/output-streams';
import { Descriptor, Flag, StreamField, typeCodeOf } from './stream-format';

export type Fields = Readonly<Record<string, Value>>;

/** All that a stream holds for one class of an object. */
export interface Contents {
  readonly fields: Fields;
  /** The objects among the class's own data. */
  readonly items: readonly Value[];
  /** The rest of that data. */
  readonly bytes: Buffer;
}

export interface ObjectSink extends OutputStream {
  writeObject(value: Value): void;
}

/** The functions get the object as its own class, so the table casts where it calls them. */
export interface Form {
  /** The JVM's `serialVersionUID`. */
  readonly version?: bigint;
  /** Each is a type and a name, as in Java source. */
  readonly fields?: string;
  readonly valuesOf?: (object: never) => Fields;
  /** Writes the class's own data, after its fields. */
  readonly write?: (object: never, out: ObjectSink) => void;
  /** For a class that writes no fields, as an `Externalizable` does. */
  readonly isExternal?: boolean;
  /** For an object that its contents may refer to. It is made before they are read. */
  readonly blank?: (type: JavaClass) => Value;
  /** Gets what `blank` or the superclass's form has made, and gives the object. */
  readonly read?: (contents: Contents, made: never) => Value;
}

const forms = new Map<string, Form>();

export const defineForm = (className: string, form: Form): void => void forms.set(className, form);
export const formNamed = (className: string): Form | undefined => forms.get(className);

export function describeForm(name: string, form: Form, parent: Descriptor | null): Descriptor {
  const fields = (form.fields?.split(', ') ?? []).map((field) => {
    const [type, fieldName] = field.split(' ');
    return new StreamField(fieldName, typeCodeOf(type.replace(/^[A-Z]/, 'java.lang.$&')));
  });
  const flags = form.isExternal
    ? Flag.Externalizable | Flag.Blocks
    : Flag.Serializable | (form.write ? Flag.OwnData : 0);
  return new Descriptor(
    name,
    form.version ?? 0n,
    flags,
    fields.sort((a, b) => a.compareTo(b)),
    parent,
  );
}

/** A stand-in is written in the place of an object, and its form reads back the object itself. */
export interface StandIn {
  readonly formName: string;
  readonly stands: (value: Value) => boolean;
}

export const standIns: StandIn[] = [];

export const cannotSerialize = (name: string): Throwable =>
  unsupported(
    `Lambent's built-in interpreter cannot serialize or deserialize ${name}. Use a JVM runtime for this code.`,
  );
