/** The namespaces that the folder's files declare. */
import { outlineOf, type NamespaceOutline } from '../../interpreter/syntax/outline/namespace-outline';
import { parse } from '../../interpreter/syntax/tree';
import type { SourceNamespace } from '../protocol/analysis';
import { paced, type ProjectIndex } from './project-index';

/** Gives a function that lists the namespaces, and parses only the files that have changed since its last call. */
export function namespaceLister(index: ProjectIndex): () => Promise<SourceNamespace[]> {
  let known = new Map<string, { text: string; outline: NamespaceOutline | undefined }>();
  return async () => {
    await index.listed;
    const { codebase } = index;
    const now: typeof known = new Map();
    for await (const file of paced(codebase.editableFiles().filter((each) => /\.cljc?$/.test(each)))) {
      const text = codebase.textOf(file) ?? '';
      const before = known.get(file);
      now.set(file, before?.text === text ? before : { text, outline: outlineOf(parse(text)) });
    }
    known = now;
    return [...now].flatMap(([file, { outline }]) => (outline ? { ...outline, file } : []));
  };
}
