/** Lays out failed assertions for a terminal. */
import type { AssertionFailure, TestResult } from '../../../interpreter/protocol/insight';
import { failureText } from '../../../interpreter/display/failure-text';
import { withVisibleControls } from '../../../interpreter/display/text-width';
import { diffLineText, diffValues } from '../../../interpreter/display/value-diff';

export interface ReportStyle {
  readonly colour: boolean;
  readonly fileName: (file: string) => string;
}

const COLOURS = { red: 31, green: 32, faint: 90 };
const SIGN_COLOURS = { '-': 'red', '+': 'green', '…': 'faint', ' ': undefined } as const;
const MAX_LINE_LENGTH = 500;

export function painted(style: ReportStyle, colour: keyof typeof COLOURS | undefined, text: string): string {
  const safe = withVisibleControls(text);
  return style.colour && colour ? `\x1b[${COLOURS[colour]}m${safe}\x1b[39m` : safe;
}

function assertionFailureText(test: TestResult, assertionFailure: AssertionFailure, style: ReportStyle): string {
  const { kind, contexts, message, expected, actual, compared, failure, location } = assertionFailure;
  const plain = (text: string): string =>
    painted(style, undefined, text.length > MAX_LINE_LENGTH ? `${text.slice(0, MAX_LINE_LENGTH)}…` : text);
  const place = location ? ` (${style.fileName(location.file)}:${location.line}:${location.column})` : '';
  const diff = compared ? diffValues(...compared) : [];
  const details = [
    ...[contexts.join(' › '), message].flatMap((text) => (text ? plain(text) : [])),
    ...(expected === undefined ? [] : [plain(`expected: ${expected}`)]),
    ...(actual === undefined || diff.length > 0 ? [] : [plain(`  actual: ${actual}`)]),
    ...(diff.length > 0 ? [painted(style, 'faint', 'diff (- expected, + actual):')] : []),
    ...diff.map((line) => painted(style, SIGN_COLOURS[line.sign], diffLineText(line))),
    ...(failure ? [failureText(failure, style)] : []),
  ];
  const name = test.name === null ? test.namespace : `${test.namespace}/${test.name}`;
  return `${painted(style, 'red', kind.toUpperCase())} ${plain(name + place)}\n${details.join('\n').replace(/^/gm, '  ')}`;
}

/** Gives one block of text for each assertion that failed. */
export function resultText(test: TestResult, style: ReportStyle): string[] {
  const unshown = test.failures + test.errors - test.assertionFailures.length;
  const blocks = test.assertionFailures.map((assertionFailure) => assertionFailureText(test, assertionFailure, style));
  return unshown > 0 ? [...blocks, `… and ${unshown} more in ${test.name}`] : blocks;
}
