import type { LiveLocal } from '../../protocol/live';
import { shortText } from '../debugger/value-preview';
import type { CallObserver, Entry, Locals, Observer, Variable } from '../debugger/observer';
import type { Value } from '../../values';

const ROOM = 40;

class LastCall implements CallObserver {
  readonly values = new Map<Variable, Value>();

  bind({ variable, value }: Locals): void {
    this.values.set(variable, value);
  }

  reach(): void {}
  give(): void {}
  fail(): void {}
  escape(): void {}
  succeed(): void {}
  leave(): void {}
}

/** Keeps the locals of the call of each function that started last. In a loop, they are those of its last turn. */
export class LastCalls implements Observer {
  private readonly calls = new Map<Entry, LastCall>();

  enter(entry: Entry): CallObserver {
    const call = new LastCall();
    this.calls.set(entry, call);
    return call;
  }

  locals(): LiveLocal[] {
    return [...this.calls.values()].flatMap(({ values }) =>
      [...values].flatMap(([{ name, form, line }, value]) =>
        line === undefined ? [] : [{ line: form.span.line + line, name, text: shortText(value, ROOM) }],
      ),
    );
  }
}
