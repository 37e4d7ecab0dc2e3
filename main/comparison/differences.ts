/** What two runs of the same code are compared by. */
import { counted } from '../../interpreter/base/wording';
import { withoutModules } from '../../interpreter/display/failure-text';
import { hasPassed } from '../../interpreter/display/test-summary';
import type { Failure } from '../../interpreter/protocol/channel';
import type { AssertionFailure, TestResult } from '../../interpreter/protocol/insight';
import type { Comparison, Difference } from '../protocol/comparison';

type Verdict = Omit<Comparison, 'jvm'>;

export interface FormRun {
  /** The printed value, or a sentence on why there is none. */
  readonly result: string;
  readonly isValue: boolean;
  readonly out: string;
  readonly err: string;
  readonly isOutputCut: boolean;
}

/** Identity hashes and the numbers of generated names differ between two runs on one runtime too. */
const ARBITRARY = /(?<=#object\[\S+ )0x[\da-f]+|(?<=[\w$]@)[\da-f]{6,8}\b|(?<=__|\$eval)\d+/g;

const differs = ({ builtIn, jvm }: Difference): boolean =>
  builtIn.replace(ARBITRARY, '') !== jvm.replace(ARBITRARY, '');

export const thrownText = ({ className, original, message, data }: Failure): string =>
  `${className}: ${withoutModules(original || message)}${data ? ` ${data}` : ''}`;

export function compareForms(builtIn: FormRun, jvm: FormRun): Verdict {
  const differences = [
    { subject: 'Result', areValues: builtIn.isValue && jvm.isValue, builtIn: builtIn.result, jvm: jvm.result },
    { subject: 'Output', areValues: false, builtIn: builtIn.out, jvm: jvm.out },
    { subject: 'Error output', areValues: false, builtIn: builtIn.err, jvm: jvm.err },
  ].filter(differs);
  const isCut = builtIn.isOutputCut || jvm.isOutputCut || /\.\.\.[)\]}]|…$/.test(builtIn.result);
  const same = builtIn.isValue ? 'Both give the same value and output.' : `Both end alike. ${builtIn.result}`;
  const sentences = [differences.length === 0 && same, isCut && 'Only the start of what is long was compared.'];
  return { differences, agreement: sentences.filter(Boolean).join(' ') };
}

function assertionText({ contexts, expected, actual, failure }: AssertionFailure): string {
  const lines = [contexts.join(' › '), expected && `expected: ${expected}`, actual && `  actual: ${actual}`];
  return [...lines, failure && thrownText(failure)].filter(Boolean).join('\n');
}

function testText(result: TestResult | undefined): string {
  if (!result) return 'It did not run.';
  const { passes, failures, errors, assertionFailures } = result;
  const counts = `${counted(passes, 'assertion')} passed${hasPassed(result) ? '' : `, and ${failures + errors} did not`}.`;
  return [counts, ...assertionFailures.map(assertionText)].join('\n\n');
}

export function compareTests(builtIn: readonly TestResult[], jvm: readonly TestResult[]): Verdict {
  const byName = (results: readonly TestResult[]): Map<string, TestResult> =>
    new Map(results.map((result) => [`${result.namespace}${result.name === null ? '' : `/${result.name}`}`, result]));
  const [ours, theirs] = [byName(builtIn), byName(jvm)];
  const names = [...new Set([...ours.keys(), ...theirs.keys()])];
  const all = names.map((subject): Difference => {
    const [own, other] = [ours.get(subject), theirs.get(subject)];
    const location = own?.location ?? other?.location;
    return { subject, location, areValues: false, builtIn: testText(own), jvm: testText(other) };
  });
  const failingAlike = all.filter((each) => !differs(each) && ours.get(each.subject)?.assertionFailures.length).length;
  const differences = all.filter(differs);
  const agreeing = `${all.length - differences.length} of ${counted(all.length, 'test')} agreed`;
  return {
    differences,
    agreement: `${agreeing}${failingAlike > 0 ? `, of which ${failingAlike} failed on both` : ''}.`,
  };
}
