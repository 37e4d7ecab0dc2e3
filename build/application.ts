/** Builds `application.pack`: what the web host runs behind a tab, which starts from its bytecode as the interpreter does. */
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, type Metafile } from 'esbuild';
import { asFunction, chunkImports, chunkName } from './chunks';
import { DIST, FOR_NODE } from './options';
import { PackWriter } from './pack-writer';

export async function packApplication(): Promise<{ metafile: Metafile }> {
  const { metafile, outputFiles } = await build({
    ...FOR_NODE,
    entryPoints: { tabs: 'main/web/first-tab.ts' },
    format: 'esm',
    splitting: true,
    // Such a comment would follow a chunk's exports. The licences ship in NOTICES.txt.
    legalComments: 'none',
    outdir: 'dist',
    // A chunk's own address is inside the pack, so the paths in its map need a root.
    sourceRoot: `${pathToFileURL(DIST).href}/`,
    write: false,
  });
  const imports = chunkImports(metafile);
  const pack = new PackWriter(join(DIST, 'application.pack'));
  await pack.add(
    Object.fromEntries(
      outputFiles.map(({ path, text }) => [basename(path), asFunction(text, imports.get(chunkName(path)) ?? [])]),
    ),
  );
  await pack.warmUp([...imports.keys()]);
  return { metafile };
}
