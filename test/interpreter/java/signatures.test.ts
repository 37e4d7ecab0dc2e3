/** After adding members, record their signatures: `RECORD_SIGNATURES=1 npx vitest run signatures --update`. */
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { allClasses, type JavaClass, memberNames, overloadsOf } from '../../../interpreter/values';
import '../evaluate';

/** A field by its name, and anything else as `name/arity`. */
function memberKeys(type: JavaClass) {
  const callables = (['constructors', 'methods', 'staticMethods'] as const).flatMap((kind) =>
    (kind === 'constructors' ? [''] : memberNames(type.lineage, kind)).flatMap((name) =>
      overloadsOf(type, kind, name).map(({ parameterTypes }) => `${name}/${parameterTypes.length}`),
    ),
  );
  return [...new Set([...callables, ...memberNames([type], 'fields', 'staticFields')])];
}

test.runIf(process.env.RECORD_SIGNATURES)('the recorded signatures are those of the JDK', async () => {
  const entries = allClasses().map((type) => `"${type.name}" #{"${memberKeys(type).join('" "')}"}`);
  const input = `{${entries.join('\n')}}`;
  const recorded = execFileSync('clojure', [`${import.meta.dirname}/signatures.clj`], { input, encoding: 'utf8' });
  await expect(recorded).toMatchFileSnapshot('../../../interpreter/java/reflect/jdk-signatures.txt');
});
