import { synchronized } from '../../java/lang/threads/monitor';
import { asFn, implement, JavaObject, provide, runOnce, type Throwable, toThrowable, type Value } from '../../values';
import { defmacro, defn } from '../declare';
import { syntax } from '../template';

class Delay extends JavaObject {
  static {
    implement(this, 'clojure.lang.Delay', 'IDeref IPending');
  }

  private value: Value = null;
  private failure: Throwable | null = null;

  constructor(private body: Value) {
    super();
  }

  deref(): Value {
    if (this.body !== null) synchronized(this, () => this.realize());
    if (this.failure) throw this.failure;
    return this.value;
  }

  private realize(): void {
    // Another task may have done it while this one waited for the lock.
    if (this.body === null) return;
    try {
      this.value = runOnce(asFn(this.body));
    } catch (caught) {
      this.failure = toThrowable(caught);
    }
    this.body = null;
  }

  isRealized(): boolean {
    return this.body === null;
  }
}
provide('Delay', () => ({ constructors: { '(IFn)': (body: Value) => new Delay(body) } }));

defmacro(
  'delay',
  '[& body]',
  'A value that body computes when it is first dereferenced, once.',
  (...body) => syntax`(new clojure.lang.Delay (^:once fn* [] ${body}))`,
);
defn('delay?', '[x]', 'Whether x was made by delay.', (x: Value): Value => x instanceof Delay);
defn('force', '[x]', 'The value of x if it is a delay, and otherwise x.', (x: Value): Value =>
  x instanceof Delay ? x.deref() : x,
);
