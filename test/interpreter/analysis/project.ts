/** A project in memory. In the text of a file, `|` marks the cursor. */
import { Codebase } from '../../../interpreter/analysis/codebase';

export function projectOf(marked: Record<string, string>) {
  const files = Object.fromEntries(Object.entries(marked).map(([name, text]) => [name, text.replace('|', '')]));
  const namespaceOf = (file: string) =>
    file
      .replace(/^.*!\/|\.\w+$/g, '')
      .replaceAll('/', '.')
      .replaceAll('_', '-');
  const codebase = new Codebase({
    read: (file) => files[file],
    locate: (namespace) => Object.keys(files).filter((file) => namespaceOf(file) === namespace),
    projectFiles: () => Object.keys(files).filter((file) => !file.includes('!')),
    namespaceNames: () => Object.keys(files).map(namespaceOf),
  });
  const file = Object.keys(marked).find((name) => marked[name].includes('|')) ?? Object.keys(marked)[0];
  codebase.setBuffer(file, files[file]);
  return { files, codebase, analysis: codebase.analysisOf(file), offset: marked[file].indexOf('|') };
}

export const cursorIn = (marked: string) => projectOf({ 'a.clj': marked });
