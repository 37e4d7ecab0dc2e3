import { computed, signal } from '@preact/signals';
import { isInFile } from '../../interpreter/protocol/location';
import type { Evaluation, Location, Outcome } from '../../interpreter/protocol/channel';
import { failureText } from '../../interpreter/display/failure-text';
import { prettyPrinted } from '../../interpreter/display/pretty-print';
import { parse } from '../../interpreter/syntax/tree';
import type { RuntimeStatus } from '../../main/protocol/services';
import type { RuntimeClient, RuntimeEvent } from '../connection/runtime-client';
import { loadingAdvice } from '../evaluation/not-loaded';
import { linkTo } from './links';
import { OutputFilter } from './output-filter';
import type { Screen } from './screen';
import { faint, paint, styleCode, STYLES } from './styles';

function phaseOf({ state }: RuntimeStatus): 'not-started' | 'starting' | 'unavailable' | 'running' {
  return state === 'not-started' || state === 'starting' || state === 'unavailable' ? state : 'running';
}

/** Writes what the runtime does to the screen. Values from the editor are left out: it shows them itself. */
export class Transcript {
  /** The innermost place in a file of the last failure. */
  readonly lastError = signal<Location | undefined>(undefined);
  private readonly filters = { out: new OutputFilter(STYLES.plain), err: new OutputFilter(STYLES.error) };

  constructor(
    private readonly screen: Screen,
    private readonly runtime: RuntimeClient,
    private readonly fileName: (file: string) => string,
  ) {
    runtime.onOutput(({ stream, text }) => screen.print(this.filters[stream].pass(text)));
    runtime.events.on((event) => this.follow(event));
    const phase = computed(() => `${runtime.status.value.generation} ${phaseOf(runtime.status.value)}`);
    const first = runtime.status.peek();
    phase.subscribe(() => this.announce(runtime.status.peek(), first));
  }

  private announce(status: RuntimeStatus, first: RuntimeStatus): void {
    const { name, detail, generation, connects } = status;
    const phase = phaseOf(status);
    const say = (text: string): void => this.screen.printLine(paint(faint(`; ${text}`)));
    if (phase === 'not-started') say(`Evaluating a form ${connects ? 'connects to' : 'starts'} ${name}.`);
    else if (phase === 'unavailable') say(detail?.split('\n')[0] ?? `${name} has ended.`);
    else if (phase === 'running' && detail) say(`${connects ? 'Connected' : `${name} has started`}: ${detail}.`);
    else if (phase === 'running' && generation !== first.generation) say('A fresh interpreter has started.');
  }

  private follow(event: RuntimeEvent): void {
    if (event.type === 'finished') this.finish(event.evaluation, event.outcome);
    else if (event.type === 'exited') {
      this.screen.printLine(paint({ text: `; The interpreter ended. ${event.reason}`, style: STYLES.error }));
    } else if (event.type === 'value' && event.evaluation.mode === 'repl') {
      const { dialect } = this.runtime;
      const text = prettyPrinted(event.text.replaceAll('\r\n', '\n'), this.screen.columns, dialect);
      this.screen.printLine(styleCode(text, dialect).map(paint).join(''));
    }
  }

  private finish({ mode, code, origin }: Evaluation, outcome: Outcome): void {
    const { screen, fileName } = this;
    for (const filter of Object.values(this.filters)) filter.reset();
    if (outcome.status === 'interrupted') screen.printLine(paint(faint('; Interrupted.')));
    else if (outcome.status === 'failed') {
      const { failure } = outcome;
      const places = [failure.location, ...failure.frames.map((frame) => frame.location)];
      this.lastError.value = places.find((place) => place && isInFile(place));
      // A place at the prompt may be in an earlier entry, unless no function was running.
      const isInEntry =
        mode === 'repl' &&
        failure.location &&
        !isInFile(failure.location) &&
        failure.frames.every(({ name }) => name.endsWith('/eval'));
      const fileText = mode === 'editor' ? origin?.fileText : undefined;
      const advice = fileText && loadingAdvice(failure, parse(fileText, this.runtime.dialect));
      screen.printLine(
        failureText(
          { ...failure, hint: advice || failure.hint },
          {
            colour: true,
            columns: screen.columns,
            fileName,
            link: linkTo,
            source: isInEntry ? code : undefined,
          },
        ),
      );
    } else if (mode === 'load' && origin) screen.printLine(paint(faint(`; Loaded ${fileName(origin.file)}`)));
  }
}
