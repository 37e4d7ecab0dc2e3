/** Turns the ES modules that esbuild writes into the functions that `interpreter/process/pack.ts` runs. */
import { basename } from 'node:path';
import type { Metafile } from 'esbuild';

const IMPORT = /^import (?:(\{[^}]*\}|\w+) from )?"([^"]+)";$/gm;
const DYNAMIC_IMPORT = /\bimport\("([^"]+)"\)/g;
const EXPORTS = /(?<=\n)export \{([^}]*)\};\n$/;
const BEFORE_SOURCE_MAP = /^(?=\/\/# sourceMappingURL=)/m;

export const chunkName = (path: string): string => basename(path, '.js');

/** A pack is read as Latin-1, which needs no decoding. esbuild escapes all but the characters in regexes. */
export const toAscii = (text: string): string =>
  text.replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** For each chunk, the chunks that it needs. esbuild omits those that are imported only for their effects. */
export function chunkImports({ inputs, outputs }: Metafile): Map<string, string[]> {
  const chunks = Object.entries(outputs).map(([path, output]) => ({
    chunk: chunkName(path),
    modules: Object.keys(output.inputs),
  }));
  const chunkOf = new Map(chunks.flatMap(({ chunk, modules }) => modules.map((module) => [module, chunk])));
  const importedBy = (module: string): string[] =>
    inputs[module].imports.flatMap(({ path, kind }) => (kind === 'dynamic-import' ? [] : (chunkOf.get(path) ?? [])));
  return new Map(
    chunks.map(({ chunk, modules }) => [
      chunk,
      [...new Set(modules.flatMap(importedBy))].filter((other) => other !== chunk),
    ]),
  );
}

const isChunk = (path: string): boolean => path.startsWith('.');
const loading = (path: string): string => (isChunk(path) ? `pack.load("${chunkName(path)}")` : `require("${path}")`);

/**
 * A module as a function that returns its exports. Its imports become constants, which V8 folds into optimised code,
 * so no module may export a `let`. They are bound by `var`, which needs no check at each use that it has a value.
 * Every line keeps its number, so that a source map still fits.
 */
export function asFunction(chunk: string, imported: readonly string[]): string {
  const [code, sourceMap = ''] = chunk.split(BEFORE_SOURCE_MAP);
  const body = code
    .replace(IMPORT, (_, names: string | undefined, path: string) =>
      names ? `var ${names.replaceAll(' as ', ': ')} = ${loading(path)};` : `${loading(path)};`,
    )
    .replace(DYNAMIC_IMPORT, (_, path: string) =>
      isChunk(path) ? `Promise.resolve(${loading(path)})` : `pack.importPackage("${path}")`,
    )
    .replace(EXPORTS, (_, names: string) => `return {${names.replace(/([\w$]+) as ([\w$]+)/g, '$2: $1')}};`);
  const loads = imported.map((chunk) => `pack.load("${chunk}");`).join('');
  return toAscii(`(function (pack, require, __dirname) { "use strict"; ${loads} ${body}\n})\n${sourceMap}`);
}
