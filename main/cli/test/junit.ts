/** Test results as the JUnit XML that build servers read. */
import { XMLBuilder } from 'fast-xml-parser';
import { withVisibleControls } from '../../../interpreter/display/text-width';
import type { TestResult } from '../../../interpreter/protocol/insight';
import { resultText, type ReportStyle } from './report';

const MAX_MESSAGE_LENGTH = 200;

/** XML has no way to write these, not even as references. */
const NOT_XML = /[\p{Surrogate}\ufffe\uffff]/gu;
const asXmlText = (text: string): string => withVisibleControls(text).replace(NOT_XML, '\ufffd');

const seconds = (results: readonly TestResult[]): string =>
  (results.reduce((sum, { milliseconds }) => sum + milliseconds, 0) / 1000).toFixed(3);

/** JUnit counts tests and not assertions, and a test with an error does not count as a failure too. */
function totalsOf(results: readonly TestResult[], otherErrors = 0): object {
  return {
    '@tests': results.length + otherErrors,
    '@failures': results.filter(({ failures, errors }) => failures > 0 && errors === 0).length,
    '@errors': results.filter(({ errors }) => errors > 0).length + otherErrors,
    '@time': seconds(results),
  };
}

function testCase(result: TestResult, fileName: ReportStyle['fileName']): object {
  const { namespace, name, location, errors, assertionFailures } = result;
  const kind = errors > 0 ? 'error' : 'failure';
  const first = assertionFailures.find((each) => (each.kind === 'error') === errors > 0) ?? assertionFailures.at(0);
  const fault = first && {
    '@message': (first.failure?.message ?? first.message ?? `expected: ${first.expected}`).slice(0, MAX_MESSAGE_LENGTH),
    '#text': resultText(result, { colour: false, fileName }).join('\n\n'),
  };
  return {
    '@classname': namespace,
    '@name': name ?? '(outside the tests)',
    '@file': location && fileName(location.file),
    '@line': location?.line,
    '@time': seconds([result]),
    [kind]: fault,
  };
}

/** A `problem` of the run as a whole is reported as one more test with an error, so that no server shows a pass. */
export function junitReport(
  results: readonly TestResult[],
  problem: string | undefined,
  fileName: ReportStyle['fileName'],
): string {
  const suites: object[] = [...new Set(results.map(({ namespace }) => namespace))].map((name) => {
    const tests = results.filter(({ namespace }) => namespace === name);
    return { '@name': name, ...totalsOf(tests), testcase: tests.map((result) => testCase(result, fileName)) };
  });
  if (problem !== undefined) {
    const testcase = { '@classname': 'lambent', '@name': '(the run)', error: { '@message': problem } };
    suites.push({ '@name': 'lambent', ...totalsOf([], 1), testcase });
  }
  const builder = new XMLBuilder({
    ignoreAttributes: false,
    attributeNamePrefix: '@',
    suppressBooleanAttributes: false,
    suppressEmptyNode: true,
    format: true,
  });
  const testsuites = { ...totalsOf(results, problem === undefined ? 0 : 1), testsuite: suites };
  return asXmlText(builder.build({ '?xml': { '@version': '1.0', '@encoding': 'UTF-8' }, testsuites }));
}
