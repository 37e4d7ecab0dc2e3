/** The JVMs that Lambent starts with Debian's tools. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { vi } from 'vitest';
import { missingProgram } from '../../../../main/runtimes/programs';
import { NO_JVM } from '../jvm';
import { CLOJURE_PROJECT, startedChecks } from './clojure-checks';
import { describeContract } from './contract';

/** Debian's, which lets Leiningen work offline. */
const SYSTEM_REPOSITORY = '/usr/share/maven-repo';

describeContract(
  { ...CLOJURE_PROJECT, title: 'java', unavailableReason: NO_JVM, choose: () => ({ name: 'java' }) },
  startedChecks,
);

describeContract(
  {
    ...CLOJURE_PROJECT,
    title: 'Leiningen',
    unavailableReason:
      missingProgram('lein') ?? (existsSync(SYSTEM_REPOSITORY) ? undefined : `There is no ${SYSTEM_REPOSITORY}.`),
    files: {
      ...CLOJURE_PROJECT.files,
      'project.clj': `(defproject shop "1" :offline? true :local-repo "${SYSTEM_REPOSITORY}"
        :dependencies [[org.clojure/clojure "1.x"]])`,
    },
    choose: (folder) => {
      vi.stubEnv('LEIN_OFFLINE', 'true').stubEnv('LEIN_HOME', join(folder, '.lein'));
      return { name: 'lein' };
    },
  },
  startedChecks,
);
