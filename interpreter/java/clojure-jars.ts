/**
 * The interpreter takes the place of Clojure's jars, so they are not on the classpath. Where one is needed all the same, it
 * is taken from where Maven or the system has installed it.
 */
import fs from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { orElse } from './io/file-system';

/** The newest release of a library of the group `org.clojure`. */
export function installedClojureJar(artifact: string): string | undefined {
  const folder = join(homedir(), '.m2/repository/org/clojure', artifact);
  const versions = orElse(() => fs.readdirSync(folder), [])
    .filter((version) => /^[\d.]+$/.test(version))
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
  const jars = versions.map((version) => join(folder, version, `${artifact}-${version}.jar`));
  return [...jars, `/usr/share/java/${artifact}.jar`].find((jar) => fs.existsSync(jar));
}
