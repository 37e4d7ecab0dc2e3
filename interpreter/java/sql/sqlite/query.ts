/** One compiled statement, which can be run with different values for its parameters. */
import type { Cell, Compiled, Database, Row } from './database';
import type { SqlStatement } from './sql-text';

export interface Column {
  readonly name: string;
  /** The table and column that it is taken from, and its declared type. An expression has none of these. */
  readonly table: string | null;
  readonly column: string | null;
  readonly type: string | null;
}

export interface Rows {
  readonly columns: readonly Column[];
  readonly first: Row | undefined;
  readonly rest: Iterator<Row, undefined>;
}

export interface Change {
  readonly count: number;
  readonly lastRowId: bigint;
}

const hasNul = (value: Cell): value is string => typeof value === 'string' && value.includes('\0');

export class Query {
  private readonly compiled: Compiled;
  /** The copy that the last run used, if its values needed one. */
  private variant: Compiled | null = null;
  readonly givesRows: boolean;

  constructor(
    private readonly database: Database,
    readonly statement: SqlStatement,
  ) {
    this.compiled = database.compile(statement);
    this.givesRows = this.columns.length > 0;
  }

  get columns(): Column[] {
    return this.compiled.columns();
  }

  /** The binding would cut text short at a NUL. So such text is bound as JSON, in a copy of the statement that decodes it. */
  private compiledFor(values: readonly Cell[]): Compiled {
    this.variant?.close();
    this.variant = null;
    if (!values.some(hasNul)) return this.compiled;
    let text = '';
    let copied = 0;
    for (const { text: written, offset, number } of this.statement.placeholders) {
      if (!hasNul(values[number - 1])) continue;
      text += `${this.statement.text.slice(copied, offset)}(${written} ->> '$')`;
      copied = offset + written.length;
    }
    text += this.statement.text.slice(copied);
    return (this.variant = this.database.compile({ ...this.statement, text }));
  }

  /** The binding takes the named parameters in an object, and then the others in order. */
  private argumentsFor(given: readonly Cell[]): [Record<string, Cell>, ...Cell[]] {
    const values = given.map((value) => (hasNul(value) ? JSON.stringify(value) : value));
    const named = this.statement.placeholders.filter(({ text }) => !text.startsWith('?'));
    const numbers = new Set(named.map(({ number }) => number));
    return [
      Object.fromEntries(named.map(({ text, number }) => [text, values[number - 1]])),
      ...values.filter((_, at) => !numbers.has(at + 1)),
    ];
  }

  change(values: readonly Cell[]): Change {
    this.database.checkOpen();
    const [compiled, args] = [this.compiledFor(values), this.argumentsFor(values)];
    const { changes, lastInsertRowid } = this.database.execute(this.statement, () => compiled.run(...args));
    return { count: Number(changes), lastRowId: BigInt(lastInsertRowid) };
  }

  /** A statement that writes runs to its end at once, so that it is committed whether or not its rows are read. */
  rows(values: readonly Cell[]): Rows {
    this.database.checkOpen();
    const [compiled, args] = [this.compiledFor(values), this.argumentsFor(values)];
    return this.database.execute(this.statement, () => {
      const rest: Rows['rest'] = this.statement.isQuery ? compiled.iterate(...args) : compiled.all(...args).values();
      try {
        const first = rest.next().value ?? undefined;
        return { first, rest, columns: this.columns };
      } catch (caught) {
        rest.return?.();
        throw caught;
      }
    });
  }

  close(): void {
    if (!this.database.isOpen) return;
    this.variant?.close();
    this.compiled.close();
  }
}
