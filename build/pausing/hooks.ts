/** Gives the interpreter its pausable copies: in the pack, and in the source that unit tests import. */
import { join, relative, sep } from 'node:path';
import { build, type Plugin } from 'esbuild';
import type { Plugin as TestPlugin } from 'vitest/config';
import { asFunction, toAscii } from '../chunks';
import { hashOfFolder } from '../folder-hash';
import { withPausableCopies } from './unit';

const FRAMES = 'interpreter/pausing/frames.ts';

/** The folders whose code may have a program's code, or a wait, above it on the stack. */
const COPIED = /^interpreter\/(values|io|reader|compiler|classfiles|java|core|lib|tools|process)\/.*\.ts$/;
/** Arithmetic and the queues of tasks call no program's code, kernels never pause, and services have their own thread. */
const NOT_COPIED =
  /^interpreter\/(values\/(numbers\/|running\/(turns|linked-tasks|sleepers)\.ts)|compiler\/kernels\/|io\/services\/)/;

const hasCopies = (path: string): boolean => COPIED.test(path) && !NOT_COPIED.test(path);

/** Every chunk needs the frames before its first statement, so they are a chunk of their own. */
export const framesApart: Plugin = {
  name: 'frames-apart',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^(\.|.*\/pausing)\/frames$/ }, ({ path, resolveDir }) =>
      `${join(resolveDir, path)}.ts`.endsWith(join(FRAMES)) ? { path: './frames.js', external: true } : undefined,
    ),
};

/** The section of the pack that `framesApart` makes the chunks import. */
export async function framesSection(root: string): Promise<Record<string, string>> {
  const entryPoints = [join(root, FRAMES)];
  const { outputFiles } = await build({ entryPoints, format: 'esm', target: 'node20', write: false });
  return { 'frames.js': asFunction(outputFiles[0].text, []) };
}

/** The chunk's new text, and the section with its copies if it has any. esbuild names each file in a comment. */
export function splitChunk(name: string, text: string): { plain: string; sections: Record<string, string> } {
  const files = [...text.matchAll(/^\/\/ (\S+\.\w+)$/gm)];
  const sections: Record<string, string> = {};
  if (!files.some(([, path]) => hasCopies(path))) return { plain: text, sections };
  const plain = withPausableCopies(text, {
    isIncluded: (offset) => hasCopies(files.findLast(({ index }) => index < offset)?.[1] ?? ''),
    frames: 'pack.load("frames")',
    loading(copies) {
      sections[`${name}.copies.js`] = toAscii(`(()=>${copies})`);
      return `pack.load("${name}.copies")`;
    },
  });
  return { plain, sections };
}

export function pausableCopiesInTests(root: string): TestPlugin {
  return {
    name: 'pausable-copies',
    configureVitest({ experimental_defineCacheKeyGenerator: addToCacheKey }) {
      const version = ['build/pausing', 'interpreter/pausing'].map((folder) => hashOfFolder(join(root, folder))).join();
      addToCacheKey(() => version);
    },
    transform(text, id) {
      if (!hasCopies(relative(root, id).replaceAll(sep, '/'))) return undefined;
      const code = withPausableCopies(text, {
        isIncluded: () => true,
        frames: '$$frames',
        loading: (copies) => `(0,eval)(${JSON.stringify(copies)})`,
      });
      return { code: `import * as $$frames from '/${FRAMES}';${code}`, map: null };
    },
  };
}
