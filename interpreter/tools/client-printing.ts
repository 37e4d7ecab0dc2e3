/** Prints a result for a client of `lambent nrepl`, with the printer that the client names. */
import { requireNamespace } from '../core/namespaces/requiring';
import type { ClientPrinter } from '../protocol/channel';
import { asFn, coreVar, keyword, keywordMap, printBounded, symbol, type Value, writtenWithin } from '../values';
import { loadedVar } from './insight/details';

/** Editors name the printers of nREPL and its middleware, which are not here. `clojure.pprint` stands in for those. */
const MIDDLEWARE_PRINTER = /^(cider\.nrepl\.pprint|nrepl\.util\.print)\//;

function prettyPrinted(value: Value, room: number, { options }: ClientPrinter): string {
  // Each printer has its own names for the limits.
  const limits = {
    'right-margin': options['right-margin'] ?? options.width,
    length: options.length ?? options['print-length'] ?? options['max-length'] ?? options['seq-limit'],
    level: options.level ?? options['print-level'] ?? options['max-depth'] ?? options['print-depth'],
  };
  requireNamespace('clojure.pprint');
  const named = Object.entries(limits).flatMap(([key, limit]) => (limit === undefined ? [] : [keyword(key), limit]));
  const write = loadedVar('clojure.pprint', 'write');
  return writtenWithin(room, (stream) =>
    write.invoke(value, keyword('stream'), stream, keyword('pretty'), true, ...named),
  );
}

export function printedForClient(value: Value, room: number, printer: ClientPrinter | undefined): string {
  if (!printer) return printBounded(value, room);
  const { name, options } = printer;
  if (!MIDDLEWARE_PRINTER.test(name)) {
    const print = coreVar('requiring-resolve').invoke(symbol(name));
    if (print === null) return printBounded(value, room);
    return writtenWithin(room, (writer) => asFn(print)(value, writer, keywordMap(options)));
  }
  if (!name.endsWith('/pr')) return prettyPrinted(value, room, printer);
  const [length, level] = [options['print-length'] ?? options.length, options['print-level'] ?? options.level];
  return printBounded(value, room, {
    ...(typeof length === 'number' && { length }),
    ...(typeof level === 'number' && { level }),
  });
}
