/** Makes a project from one of the templates in assets/templates. */
import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { attempt } from '../errors';
import type { Template } from '../protocol/projects';
import { kindAt, namesIn } from '../storage/paths';

const NAME_PART = /^[a-z][a-z\d]*(?:[-_.][a-z\d]+)*$/i;

/** No namespace, or no folder on Windows, can have one of these names. */
const RESERVED = /^(clojure|java|javax|con|prn|aux|nul|com\d|lpt\d)$/i;

/** `acme/my-app` is made in the folder `my-app`, with its code in the namespaces under `acme.my-app`. */
function placeholdersFor(name: string): Record<string, string> {
  const parts = name.split('/');
  const segments = parts.flatMap((part) => part.replaceAll('_', '-').split('.'));
  if (parts.length > 2 || !parts.every((part) => NAME_PART.test(part)) || segments.some((each) => /^\d/.test(each)))
    throw new Error(
      'A project’s name has letters, digits and dashes, and starts with a letter: my-app, or acme/my-app.',
    );
  if (RESERVED.test(segments[0])) throw new Error(`A project cannot be named ${segments[0]}.`);
  return {
    name: parts[parts.length - 1],
    library: `${parts[0]}/${parts[parts.length - 1]}`,
    namespace: segments.join('.'),
    path: segments.join('/').replaceAll('-', '_'),
  };
}

/** Gives the project's folder, and its main source file. Nothing that exists is replaced, and a failure leaves nothing. */
export async function newProject(
  templates: string,
  template: Template,
  parent: string,
  name: string,
): Promise<{ folder: string; file: string }> {
  const placeholders = placeholdersFor(name);
  const fill = (text: string): string =>
    text.replace(/__(name|library|namespace|path)__/g, (_, key) => placeholders[key]);
  const folder = resolve(parent, placeholders.name);
  const kind = await kindAt(folder);
  if (kind === 'file' || (await namesIn(folder)).length > 0) throw new Error(`${folder} already exists.`);

  const files = new Map<string, string>();
  for (const source of [join(templates, 'common'), join(templates, template)]) {
    for (const entry of await readdir(source, { recursive: true, withFileTypes: true })) {
      const path = join(entry.parentPath, entry.name);
      // npm leaves a file that is named .gitignore out of a package.
      const target = fill(relative(source, path)).replace(/^gitignore$/, '.gitignore');
      if (entry.isFile()) files.set(join(folder, target), fill(await readFile(path, 'utf8')));
    }
  }
  await attempt(`make ${folder}`, async () => {
    try {
      for (const [path, text] of files) {
        await mkdir(dirname(path), { recursive: true });
        await writeFile(path, text, { flag: 'wx' });
      }
    } catch (error) {
      const made = kind
        ? [...files.keys()].map((path) => join(folder, relative(folder, path).split(sep)[0]))
        : [folder];
      await Promise.allSettled(made.map((path) => rm(path, { recursive: true, force: true })));
      throw error;
    }
  });
  return { folder, file: join(folder, 'src', placeholders.path, 'core.clj') };
}
