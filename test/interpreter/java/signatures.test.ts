/** After adding a class, record its members: `RECORD_SIGNATURES=1 npx vitest run signatures --update`. */
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { allClasses } from '../../../interpreter/values';
import '../evaluate';

test.runIf(process.env.RECORD_SIGNATURES)('the recorded signatures are those of the JDK', async () => {
  const input = `#{${allClasses()
    .map(({ name }) => `"${name}"`)
    .join(' ')}}`;
  const recorded = execFileSync('clojure', [`${import.meta.dirname}/signatures.clj`], { input, encoding: 'utf8' });
  await expect(recorded).toMatchFileSnapshot('../../../interpreter/values/jdk-signatures.txt');
});
