import { coreVar, get, keyword, type Printer, type Throwable, toArray, type Value } from '..';

/** The `#error` form. */
export function printThrowable(error: Throwable, printer: Printer): void {
  const map = coreVar('Throwable->map').invoke(error);
  const part = (source: Value, key: string): Value => get(source, keyword(key));
  const printPart = (before: string, source: Value, key: string, isOptional = true): void => {
    if (isOptional && part(source, key) === null) return;
    printer.write(`${before}:${key} `);
    printer.print(part(source, key));
  };
  const printLines = (key: string, printLine: (item: Value) => void): void => {
    printer.write(`\n :${key}\n [`);
    for (const [at, item] of toArray(part(map, key)).entries()) {
      if (at > 0) printer.write('\n  ');
      printLine(item);
    }
    printer.write(']');
  };
  printPart('#error {\n ', map, 'cause', false);
  printPart('\n ', map, 'data');
  printLines('via', (link) => {
    printPart('{', link, 'type');
    printPart('\n   ', link, 'message', false);
    printPart('\n   ', link, 'data');
    printPart('\n   ', link, 'at');
    printer.write('}');
  });
  printLines('trace', (frame) => printer.print(frame));
  printer.write('}');
}
