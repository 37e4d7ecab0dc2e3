import { exception, implement, JavaObject } from '.';

/** A compiled `java.util.regex.Pattern`. */
export class Pattern extends JavaObject {
  static {
    implement(this, 'java.util.regex.Pattern', 'Serializable');
  }

  readonly regexp: RegExp;

  constructor(readonly source: string) {
    super();
    try {
      this.regexp = new RegExp(source, 'g');
    } catch (error) {
      throw exception('PatternSyntaxException', String(error));
    }
  }

  override toString(): string {
    return this.source;
  }
}
