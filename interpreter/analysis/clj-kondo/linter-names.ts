/** What clj-kondo calls our rules. */
import type { Finding, Rule } from '../findings';

const OTHER_NAMES: Partial<Record<Rule, readonly string[]>> = {
  'constant-condition': ['condition-always-true'],
  'malformed-form': ['syntax'],
  'missing-body': ['missing-body-in-when'],
  'missing-require': ['unresolved-namespace'],
  'quoted-case-test': ['case-quoted-test'],
  'unreachable-code': ['constant-condition'],
  'unused-parameter': ['unused-binding'],
  'used-before-definition': ['unresolved-symbol'],
};

/** The names of the linters that stand for a finding in clj-kondo's settings. */
export function lintersOf({ rule, message }: Finding): string[] {
  // Its own `shadowed-var` is about locals, and has nothing to do with ours.
  if (rule === 'shadowed-var') return ['redefined-var'];
  if (rule !== 'duplicate-key') return [rule, ...(OTHER_NAMES[rule] ?? [])];
  const collection = /in this (map|set) twice/.exec(message)?.[1];
  return [rule, collection ? `duplicate-${collection}-key` : 'case-duplicate-test'];
}
