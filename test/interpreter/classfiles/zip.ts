import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { evaluate } from '../evaluate';
import { writeFiles } from './java-tools';

/** Writes a jar of these entries with the interpreter's own `ZipOutputStream`. */
export function writeJar(path: string, entries: Record<string, string | Uint8Array>) {
  const files = writeFiles(`${path}-entries`, entries);
  const pairs = Object.keys(entries).map((name, at) => `${JSON.stringify(name)} ${JSON.stringify(files[at])}`);
  evaluate(`(require '[clojure.java.io :as io])
    (with-open [zip (java.util.zip.ZipOutputStream. (io/output-stream ${JSON.stringify(path)}))]
      (doseq [[name file] (partition 2 [${pairs.join(' ')}])]
        (.putNextEntry zip (java.util.zip.ZipEntry. name))
        (io/copy (io/file file) zip)))`);
  return path;
}

export function classFilesIn(folder: string) {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.class'));
  return Object.fromEntries(names.map((name) => [name.replaceAll('\\', '/'), readFileSync(join(folder, name))]));
}
