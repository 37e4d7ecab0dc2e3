/** What the reader makes of a tag or a conditional that it is told to keep. */
import { equals, hashCode, implement, JavaObject, keyword, type Printer, type Sym, type Value } from '.';

/** A value with two parts, of which the second is the form. */
abstract class KeptForm extends JavaObject {
  constructor(
    private readonly labelKey: string,
    private readonly label: Value,
    readonly form: Value,
  ) {
    super();
  }

  valAt(key: Value, notFound: Value = null): Value {
    if (key === keyword('form')) return this.form;
    return key === keyword(this.labelKey) ? this.label : notFound;
  }

  override equals(other: Value): boolean {
    return other instanceof KeptForm && equals(this.label, other.label) && equals(this.form, other.form);
  }

  override hashCode(): number {
    return (Math.imul(31, hashCode(this.label)) + hashCode(this.form)) | 0;
  }
}

export class TaggedLiteral extends KeptForm {
  static {
    implement(this, 'clojure.lang.TaggedLiteral', 'ILookup');
  }

  constructor(
    readonly tag: Sym,
    form: Value,
  ) {
    super('tag', tag, form);
  }

  override printWith(printer: Printer): void {
    printer.write(`#${this.tag.fullName} `);
    printer.print(this.form);
  }
}

export class ReaderConditional extends KeptForm {
  static {
    implement(this, 'clojure.lang.ReaderConditional', 'ILookup');
  }

  constructor(
    form: Value,
    readonly isSplicing: boolean,
  ) {
    super('splicing?', isSplicing, form);
  }

  override printWith(printer: Printer): void {
    printer.write(this.isSplicing ? '#?@' : '#?');
    printer.print(this.form);
  }
}
