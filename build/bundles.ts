/** The build writes these bundles to dist/. `main/installation.ts` names the same files for the running program. */
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { build, type Metafile } from 'esbuild';
import { ENTRIES, packInterpreter } from './interpreter';
import { COMMON, DIST, FOR_NODE } from './options';
import { buildPage } from './page';

type Built = { readonly metafile: Metafile };

const forNode = (name: string, entry: string): Promise<Built> =>
  build({ ...FOR_NODE, entryPoints: [entry], outfile: `dist/${name}.cjs` });

/** esbuild splits only ES modules, which lack the two CommonJS names that the source uses. */
const COMMONJS_NAMES = `import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url), __dirname = require('node:path').dirname(import.meta.dirname);`;

/** Each `import()` starts a chunk, so that a command loads only its own code. */
async function buildCommands(): Promise<Built> {
  await rm(join(DIST, 'commands'), { recursive: true, force: true });
  return build({
    ...FOR_NODE,
    entryPoints: { index: 'main/cli/commands.ts' },
    outdir: 'dist/commands',
    outExtension: { '.js': '.mjs' },
    format: 'esm',
    splitting: true,
    banner: { js: COMMONJS_NAMES },
  });
}

export const BUNDLES: Record<string, () => Promise<Built[]>> = {
  cli: () =>
    Promise.all([
      forNode('cli', 'main/cli/lambent.ts'),
      forNode('projects', 'main/projects/project.ts'),
      forNode('libraries', 'main/projects/running-program.ts'),
      buildCommands(),
    ]),
  electron: () =>
    Promise.all([
      forNode('electron-main', 'main/electron/main.ts'),
      // A sandboxed preload script has none of Node's modules, and this platform makes an import of one an error.
      build({
        ...COMMON,
        entryPoints: ['main/electron/preload.ts'],
        outfile: 'dist/preload.cjs',
        platform: 'browser',
        format: 'cjs',
        external: ['electron'],
      }),
    ]),
  interpreter: () =>
    Promise.all([
      packInterpreter(),
      forNode('relay', 'interpreter/process/relay.ts'),
      forNode('io', 'interpreter/io/services/serve.ts'),
      ...Object.keys(ENTRIES)
        .filter((name) => ENTRIES[name].isThread)
        .map((name) => forNode(name, 'interpreter/process/thread-entry.ts')),
    ]),
  renderer: buildPage,
};
