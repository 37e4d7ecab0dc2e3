import fs from 'node:fs';
import { jarAt, resourcePlaces } from '../../java/classpath';
import { decodeText } from '../../reader/decode';
import { readString } from '../../reader/read';
import { assoc, cast, DATA_READERS, ensureNamespace, forEachEntry, Sym, type Value } from '../../values';

/** Each `data_readers.clj` on the classpath names vars, which have values once their namespaces are loaded. */
export function loadDataReaders(): void {
  let readers: Value = DATA_READERS.deref();
  for (const { path, entry } of ['data_readers.clj', 'data_readers.cljc'].flatMap((name) => [
    ...resourcePlaces(name),
  ])) {
    const archived = entry === null ? undefined : jarAt(path).entries.get(entry);
    const { text } = decodeText(archived ? jarAt(path).read(archived) : fs.readFileSync(path));
    forEachEntry(readString(text, { conditionals: 'allow' }), (tag, written) => {
      const { namespace, name } = cast(written, Sym);
      readers = assoc(readers, tag, ensureNamespace(namespace ?? 'user').intern(name));
    });
  }
  DATA_READERS.set(readers);
}
