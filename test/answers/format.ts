/** Reads and rewrites `*.answers.clj` files. CONTRIBUTING.md describes the format. */

export interface Case {
  readonly heading: string;
  /** The setup that is in force, and then the case's own forms. */
  readonly program: string;
  readonly source: string;
  readonly answer: string;
  /** False where Lambent differs from the JVM on purpose, so that recording leaves the answer alone. */
  readonly isFromJvm: boolean;
  /** The index of the answer's line in the file. */
  readonly answerLine: number;
}

/** What an evaluation gave: a printed value, or an exception. */
export type Outcome = { value: string } | { className: string; message: string | null };

const HEADING = /^;;; (.*)/;
const ANSWER = /^;(lambent)?=> ?(.*)/;

export function parseCases(text: string): Case[] {
  const cases: Case[] = [];
  const fileSetup: string[] = [];
  const pending: string[] = [];
  let sectionSetup: string[] = [];
  let heading = '';
  const requireNoForms = (at: number) => {
    if (pending.length > 0) throw new Error(`The forms before line ${at + 1} have no answer.`);
  };
  const lines = text.trimEnd().split(/\r?\n/);
  for (const [at, line] of lines.entries()) {
    const [title, answer] = [HEADING.exec(line), ANSWER.exec(line)];
    if (title) {
      requireNoForms(at);
      [heading, sectionSetup] = [title[1], []];
    } else if (answer) {
      if (pending.length === 0) throw new Error(`The answer on line ${at + 1} follows no form.`);
      const program = [...fileSetup, ...sectionSetup, ...pending].join('\n');
      const source = pending.splice(0).join('\n');
      cases.push({ heading, program, source, answer: answer[2], isFromJvm: !answer[1], answerLine: at });
    } else if (line === '') (heading === '' ? fileSetup : sectionSetup).push(...pending.splice(0));
    else if (!line.startsWith(';')) pending.push(line);
  }
  requireNoForms(lines.length);
  return cases;
}

/** A message is cut at its first line, and before the modules and loaders that the JVM names in a failed cast. */
const shortened = (message: string) => message.replace(/(\r?\n| \(\S+ (is|and \S+ are) in ).*/s, '').trimEnd();

/** An outcome as an answer is written. The message is left out if `expected` names only the exception's class. */
export function answerOf(outcome: Outcome, expected: string): string {
  if ('value' in outcome) return outcome.value.replaceAll('\n', '\\n');
  const classOnly = `throws ${outcome.className}`;
  return expected === classOnly || !outcome.message ? classOnly : `${classOnly}: ${shortened(outcome.message)}`;
}

export function withAnswers(text: string, cases: readonly Case[], outcomes: readonly Outcome[]): string {
  const lines = text.split(/\r?\n/);
  for (const [at, { answerLine, answer }] of cases.entries())
    lines[answerLine] = `;=> ${answerOf(outcomes[at], answer)}`;
  return lines.join('\n');
}
