/** `npm run record -- FILE...` writes JVM Clojure's answers into `*.answers.clj` files. One JVM serves them all. */
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseCases, withAnswers, type Outcome } from './format';

function jvmOutcomes(programs: string[]): Outcome[] {
  const folder = mkdtempSync(join(tmpdir(), 'lambent-record-'));
  try {
    const [input, outcomes, cwd] = ['programs.edn', 'outcomes', 'scratch'].map((name) => join(folder, name));
    // An array of strings in JSON is also a vector of strings in EDN.
    writeFileSync(input, JSON.stringify(programs));
    mkdirSync(cwd);
    const script = join(import.meta.dirname, 'record.clj');
    execFileSync(process.env.CLOJURE ?? 'clojure', [script, input, outcomes], {
      cwd,
      env: { ...process.env, LC_ALL: 'C.UTF-8', TZ: 'UTC' },
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    return JSON.parse(readFileSync(outcomes, 'utf8'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const files = process.argv.slice(2).map((path) => {
  const text = readFileSync(path, 'utf8');
  return { path, text, cases: parseCases(text).filter(({ isFromJvm }) => isFromJvm) };
});
if (files.length === 0) throw new Error('Name the *.answers.clj files to record.');

const outcomes = jvmOutcomes(files.flatMap(({ cases }) => cases.map(({ program }) => program)));
for (const { path, text, cases } of files) {
  const recorded = withAnswers(text, cases, outcomes.splice(0, cases.length));
  writeFileSync(path, recorded);
  console.log(`${path}: ${recorded === text ? 'agrees with the JVM' : 'changed'}`);
}
