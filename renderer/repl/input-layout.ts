/** Lays the text being typed out on the terminal's grid. */
import { cellsOf, charactersOf, widthOf, withVisibleControls } from '../../interpreter/display/text-width';
import { paint, STYLES, type Styled } from './styles';

/** What lies below the transcript, and is drawn afresh with each change. */
export interface InputView {
  readonly above: readonly (readonly Styled[])[];
  readonly prompt: string;
  readonly text: readonly Styled[];
  readonly cursor: number;
  /** The offset of the bracket that matches the one before the cursor. */
  readonly match?: number;
  /** Whether the input goes on where the output stopped, as the answer to a question does. */
  readonly continuesLine: boolean;
  readonly below: readonly (readonly Styled[])[];
}

/** A row and a column of the terminal, both counted from 0. */
export interface Place {
  readonly row: number;
  readonly column: number;
}

export interface InputLayout {
  /** The rows include their escape sequences, and none is wider than the terminal. */
  readonly rows: readonly string[];
  /** Where the cursor stands at each offset of the text that is between two characters. */
  readonly places: ReadonlyMap<number, Place>;
  readonly cursor: Place;
}

class Grid {
  readonly rows: { text: string; style: string }[][] = [[]];

  constructor(
    private readonly columns: number,
    private column: number,
  ) {}

  /** Makes room for a number of cells, and gives where they start. */
  reserve(cells: number): Place {
    if (this.column + cells > this.columns) this.breakRow();
    return { row: this.rows.length - 1, column: this.column };
  }

  add({ text, style }: Styled): void {
    for (const character of charactersOf(withVisibleControls(text.replace(/[\t\n]/g, ' ')))) {
      const cells = cellsOf(character);
      const row = this.rows[this.reserve(cells).row];
      const last = row.at(-1);
      if (last?.style === style) last.text += character;
      else row.push({ text: character, style });
      this.column += cells;
    }
  }

  breakRow(): void {
    this.rows.push([]);
    this.column = 0;
  }
}

/** Further lines get spaces in place of a prompt, so that code can be copied from the transcript as it is. */
function marginOf(prompt: string): string {
  return ' '.repeat(widthOf(prompt));
}

export function layOut(view: InputView, columns: number, firstColumn: number): InputLayout {
  const grid = new Grid(columns, firstColumn);
  const places = new Map<number, Place>();
  for (const line of view.above) {
    line.forEach((part) => grid.add(part));
    grid.breakRow();
  }
  grid.add({ text: view.prompt, style: STYLES.prompt });
  let offset = 0;
  for (const { text, style } of view.text) {
    for (const character of charactersOf(text)) {
      if (cellsOf(character) > 0) places.set(offset, grid.reserve(cellsOf(character)));
      if (character === '\n') grid.breakRow();
      grid.add({
        text: character === '\n' ? marginOf(view.prompt) : character,
        style: offset === view.match ? STYLES.match : style,
      });
      offset += character.length;
    }
  }
  const end = grid.reserve(1);
  places.set(offset, end);
  for (const line of view.below) {
    grid.breakRow();
    line.forEach((part) => grid.add(part));
  }
  return { rows: grid.rows.map((row) => row.map(paint).join('')), places, cursor: places.get(view.cursor) ?? end };
}

/** Gives the offset that lies `rows` below the cursor, at its column or the given one, if the text has that row. */
export function offsetBelow({ places, cursor }: InputLayout, rows: number, column = cursor.column): number | undefined {
  const row = [...places].filter(([, place]) => place.row === cursor.row + rows);
  return (row.findLast(([, place]) => place.column <= column) ?? row.at(0))?.[0];
}

/** Gives the input as the transcript keeps it. The terminal wraps this itself, and so can wrap it anew when resized. */
export function echoOf(prompt: string, text: readonly Styled[]): string {
  return [{ text: prompt, style: STYLES.prompt }, ...text]
    .map(paint)
    .join('')
    .replaceAll('\n', `\n${marginOf(prompt)}`);
}
