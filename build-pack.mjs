// A pack is one file with chunks of code and their bytecode, which interpreter/process/pack.ts loads as they are wanted.
import { once } from 'node:events';
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { build } from 'esbuild';

const chunkName = (path) => basename(path, '.js');

/** For each chunk, those that hold what its modules import. esbuild leaves out what is imported only for its effects. */
function chunkImports({ inputs, outputs }) {
  const chunks = Object.entries(outputs).map(([path, output]) => [chunkName(path), Object.keys(output.inputs)]);
  const homes = new Map(chunks.flatMap(([chunk, modules]) => modules.map((module) => [module, chunk])));
  const homesOfImports = (module) =>
    inputs[module].imports.flatMap(({ path, kind }) => (kind === 'dynamic-import' ? [] : (homes.get(path) ?? [])));
  return new Map(
    chunks.map(([chunk, modules]) => [
      chunk,
      [...new Set(modules.flatMap(homesOfImports))].filter((other) => other !== chunk),
    ]),
  );
}

const IMPORT = /^import (?:(\{[^}]*\}|\w+) from )?"([^"]+)";$/gm;
const EXPORTS = /\nexport \{([^}]*)\};\n$/;

/**
 * A module as a function that returns its exports. Its imports become constants, which V8 folds into optimised code.
 * So no module may export a `let`. They are bound by `var`, which needs no check at each use that it has a value.
 */
function asFunction(code, imported) {
  const loading = (path) => (path.startsWith('.') ? `pack.load("${chunkName(path)}")` : `require("${path}")`);
  const body = code
    .replace(IMPORT, (_, names, path) => `${names ? `var ${names.replaceAll(' as ', ': ')} = ` : ''}${loading(path)};`)
    .replace(/\bimport\("([^"]+)"\)/g, (_, path) =>
      path.startsWith('.') ? `Promise.resolve(${loading(path)})` : `pack.importPackage("${path}")`,
    )
    .replace(EXPORTS, (_, names) => `\nreturn {${names.replace(/([\w$]+) as ([\w$]+)/g, '$2: $1')}};`);
  const first = imported.map((chunk) => `pack.load("${chunk}");`).join('');
  return ascii(`(function (pack, require, __dirname) { "use strict"; ${first}\n${body}\n})`);
}

/** esbuild leaves regexes as they are. */
export const ascii = (text) =>
  text.replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Runs in a thread of its own. It answers with what the chunks declared, and with their bytecode as it ends. */
const REHEARSAL = `
const { parentPort, workerData: { loader, path, chunks } } = require('node:worker_threads');
const { Pack } = new Function('require', loader + ';return loader')(require);
const [running, declared] = [[], []];
const pack = new (class extends Pack {
  run(chunk) {
    running.push(chunk);
    const exported = super.run(chunk);
    running.pop();
    return exported;
  }
  note(subject, name) {
    if (running.length > 0) declared.push([subject, name, running.at(-1)]);
  }
})(path);
process.on('exit', () => {
  const bytecode = [...pack.scripts].map(([chunk, script]) => [chunk + '.bin', script.createCachedData()]);
  parentPort.postMessage({ declared, bytecode: Object.fromEntries(bytecode) });
});
for (const chunk of chunks) pack.load(chunk);
setImmediate(() => process.exit(0));`;

export class PackWriter {
  sections = {};

  /** `options` are those of a bundle for Node. */
  constructor(name, options) {
    this.path = join(import.meta.dirname, 'dist', name);
    this.options = options;
  }

  /** Each entry point and each `import()` starts a chunk. The result is esbuild's. */
  async addCode(entryPoints, plugins = []) {
    const result = await build({
      ...this.options,
      entryPoints,
      plugins: [...plugins, ...this.options.plugins],
      format: 'esm',
      splitting: true,
      chunkNames: '[hash]',
      outdir: 'dist',
      write: false,
    });
    const imports = chunkImports(result.metafile);
    this.chunks = [...imports.keys()];
    const code = result.outputFiles.map(({ path, text }) => [
      basename(path),
      asFunction(text, imports.get(chunkName(path))),
    ]);
    await this.add(Object.fromEntries(code));
    return result;
  }

  /** A running program keeps the file that it opened, so this writes a new one. */
  async add(sections) {
    const entries = Object.entries(Object.assign(this.sections, sections));
    const contents = entries.map(([, section]) => Buffer.from(section));
    let end = 0;
    const places = entries.map(([name], at) => [name, [end, (end += contents[at].length)]]);
    const table = JSON.stringify(Object.fromEntries(places));
    await mkdir(dirname(this.path), { recursive: true });
    await writeFile(`${this.path}.new`, [String(table.length).padStart(8), table, ...contents]);
    await rename(`${this.path}.new`, this.path);
  }

  /** Runs chunks in a thread that is sent `message`, and adds their bytecode. The result is what they declared. */
  async rehearse(chunks, message) {
    const reader = { entryPoints: ['interpreter/process/pack.ts'], format: 'iife', globalName: 'loader', write: false };
    const [{ text: loader }] = (await build({ ...this.options, ...reader })).outputFiles;
    const worker = new Worker(REHEARSAL, { eval: true, workerData: { loader, path: this.path, chunks } });
    if (message) worker.postMessage(message);
    let last;
    worker.on('message', (answer) => (last = answer));
    const [code] = await once(worker, 'exit');
    if (code !== 0) throw new Error(`The chunk ${chunks[0]} does not start.`);
    await this.add(last.bytecode);
    return last.declared;
  }
}
