import { computed } from '@preact/signals';
import { messageOf } from '../../interpreter/base/errors';
import { containerAt } from '../../interpreter/syntax/editing/form-selection';
import { describeProblem } from '../../interpreter/syntax/indentation/format';
import { interiorOf } from '../../interpreter/syntax/tree';
import type { RuntimeClient } from '../connection/runtime-client';
import { Assistant } from './assistant';
import { Draft } from './draft';
import type { History } from './history';
import { addLine, meaningOf, type Action } from './input-keys';
import { echoOf, type InputView } from './input-layout';
import type { Screen } from './screen';
import { faint, paint, styleCode, STYLES } from './styles';

const READING_NOTE = 'The program is reading. Enter sends a line, and Ctrl+D ends the input.';

function matchOf({ tree, cursor }: Draft): number | undefined {
  const list = containerAt(tree, cursor - 1);
  return list.kind !== 'root' && list.closed && list.end === cursor ? interiorOf(list).start - 1 : undefined;
}

/** Takes what the user types to the runtime: as code, or as input when the program reads. */
export class Prompt {
  private draft: Draft;
  /** The code that was being typed when an evaluation from elsewhere began to read. */
  private setAside: Draft | undefined;
  /** What was entered while the runtime was busy. As in a terminal, each entry goes to whatever reads next. */
  private waiting: string[] = [];
  private isEvaluating = false;
  private isReading = false;
  private readonly assistant: Assistant;

  constructor(
    private readonly screen: Screen,
    private readonly runtime: RuntimeClient,
    private readonly history: History,
  ) {
    this.draft = new Draft(runtime);
    this.assistant = new Assistant(runtime, () => this.refresh());
    computed(() => runtime.status.value.state === 'waiting-for-input').subscribe((isReading) => {
      this.isReading = isReading;
      if (isReading && !this.isEvaluating && !this.setAside)
        [this.setAside, this.draft] = [this.draft, new Draft(runtime)];
      this.proceed();
    });
    runtime.status.subscribe(() => this.proceed());
  }

  /** Takes a key or a paste, as xterm sends it. */
  receive(data: string): void {
    const meaning = meaningOf(data);
    if (meaning !== 'up' && meaning !== 'down') this.history.endWalk();
    if (meaning !== 'complete') this.assistant.dismiss();
    if (typeof meaning === 'function') meaning(this.draft);
    else if (meaning) this.act(meaning);
    this.proceed();
  }

  /** Replaces what is being typed. Undo brings that back. */
  setText(text: string): void {
    this.assistant.dismiss();
    this.draft.set(text);
    this.refresh();
  }

  /** Takes code as if it had been typed and entered, and leaves what is being typed. */
  enter(code: string): void {
    this.waiting.push(code);
    this.proceed();
  }

  /** Moves the cursor to a click that lies `rows` below it. A click outside the input moves nothing. */
  point(rows: number, column: number): void {
    this.assistant.dismiss();
    this.history.endWalk();
    this.draft.cursor = this.screen.offsetBelow(rows, column) ?? this.draft.cursor;
    this.refresh();
  }

  refresh(): void {
    this.screen.show(this.view());
  }

  private get isBusy(): boolean {
    return this.isEvaluating || this.runtime.isRunning.peek();
  }

  private get label(): string {
    return `${this.runtime.status.peek().namespace}=> `;
  }

  private act(action: Action): void {
    const { draft } = this;
    switch (action) {
      case 'enter':
        return this.isReading || draft.isAtEnd ? this.submit() : addLine(draft);
      case 'submit':
        return this.submit();
      case 'complete':
        return this.isReading ? draft.insert('\t') : this.attempt(this.assistant.complete(draft));
      case 'up':
        return this.moveVertically(-1);
      case 'down':
        return this.moveVertically(1);
      case 'interrupt':
        return this.interrupt();
      case 'end-input':
        return this.isReading && draft.text === '' ? this.send(null) : draft.deleteTo(draft.pastCharacter('forward'));
      case 'clear':
        return this.screen.clear();
    }
  }

  private submit(): void {
    const { text, tree } = this.draft;
    const problems = this.isReading ? [] : tree.problems;
    const fault = problems.find((problem) => !problem.awaitsMore);
    if (fault) this.assistant.say(describeProblem(text, fault));
    else if (problems.length > 0) addLine(this.draft);
    else {
      this.waiting.push(text);
      this.draft = new Draft(this.runtime);
    }
  }

  private moveVertically(step: 1 | -1): void {
    const offset = this.history.isWalking ? undefined : this.screen.offsetBelow(step);
    if (offset !== undefined) this.draft.cursor = offset;
    else if (!this.isReading) this.draft.set(this.history.step(step, this.draft.text));
  }

  private interrupt(): void {
    const { text } = this.draft;
    // With nothing typed, the user may mean a future that is still running.
    if ((this.isBusy || text === '') && this.runtime.can('interrupt')) this.attempt(this.runtime.interrupt());
    for (const entry of this.waiting.splice(0)) this.history.add(entry);
    if (this.isBusy) return;
    this.screen.printLine(echoOf(this.label, [faint(`${text}^C`)]));
    this.draft.set('');
  }

  /** Sends the next waiting entry, if the runtime or a reading program is ready for it. */
  private proceed(): void {
    const entry = this.isReading || !this.isBusy ? this.waiting.shift() : undefined;
    if (entry !== undefined && this.isReading) this.send(entry);
    else if (entry !== undefined) this.attempt(this.evaluate(entry));
    if (this.setAside && !this.isBusy) {
      if (this.setAside.text !== '') this.draft = this.setAside;
      this.setAside = undefined;
    }
    this.refresh();
  }

  /** Null is the end of the input. */
  private send(line: string | null): void {
    this.isReading = false;
    void this.screen.print(`${paint({ text: line ?? '', style: STYLES.plain })}\n`);
    this.attempt(this.runtime.input(line === null ? null : `${line}\n`));
  }

  private async evaluate(code: string): Promise<void> {
    this.screen.printLine(echoOf(this.label, styleCode(code, this.runtime.dialect)));
    this.history.add(code.trimEnd());
    this.isEvaluating = true;
    try {
      if (code.trim() !== '') await this.runtime.evaluate({ code, mode: 'repl' });
    } finally {
      this.isEvaluating = false;
      this.proceed();
    }
  }

  private attempt(work: Promise<void>): void {
    work.catch((error: unknown) => this.screen.printLine(paint({ text: messageOf(error), style: STYLES.error })));
  }

  private view(): InputView | undefined {
    const { draft, isEvaluating } = this;
    const { text, cursor } = draft;
    if (this.isReading) {
      return {
        above: [],
        prompt: '',
        text: [{ text, style: STYLES.plain }],
        cursor,
        continuesLine: true,
        below: [[faint(READING_NOTE)]],
      };
    }
    if (isEvaluating && text === '' && this.waiting.length === 0) return undefined;
    return {
      above: this.waiting.map((entry) => [faint(entry)]),
      prompt: isEvaluating ? '' : this.label,
      text: styleCode(text, this.runtime.dialect),
      cursor,
      match: matchOf(draft),
      continuesLine: false,
      below: this.assistant.rows(draft, this.screen.columns),
    };
  }
}
