/** `IntSummaryStatistics` and its kin. */
import {
  add,
  declareClass,
  classNamed,
  compare,
  Double,
  JavaObject,
  MAX_LONG,
  MIN_LONG,
  provide,
  toDouble,
  type Value,
} from '../../../values';
import { javaFormat } from '../text/format';
import { BOXES, ITEM_KINDS, type ItemKind } from '../optional';

/** The least and the greatest of no numbers. */
function emptyExtremes(kind: ItemKind): [Value, Value] {
  if (kind === 'Double') return [new Double(Infinity), new Double(-Infinity)];
  return kind === 'Int' ? [2 ** 31 - 1, -(2 ** 31)] : [MAX_LONG, MIN_LONG];
}

export class SummaryStatistics extends JavaObject {
  count = 0;
  sum: Value;
  min: Value;
  max: Value;

  constructor(
    private readonly kind: ItemKind,
    numbers: Iterable<Value> = [],
  ) {
    super();
    this.javaClass = classNamed(`${kind}SummaryStatistics`);
    this.traits = 0;
    this.sum = kind === 'Double' ? new Double(0) : 0;
    [this.min, this.max] = emptyExtremes(kind);
    for (const number of numbers) this.accept(number);
  }

  get average(): Double {
    return new Double(toDouble(this.sum) / (this.count || 1));
  }

  accept(given: Value): void {
    const number = BOXES[this.kind](given);
    this.count++;
    this.sum = add(this.sum, number, 'wrap');
    if (compare(number, this.min) < 0) this.min = number;
    if (compare(number, this.max) > 0) this.max = number;
  }

  override toString(): string {
    const template = '%s{count=%d, sum=%_, min=%_, average=%f, max=%_}'.replaceAll(
      '_',
      this.kind === 'Double' ? 'f' : 'd',
    );
    return javaFormat(template, [this.javaClass.simpleName, this.count, this.sum, this.min, this.average, this.max]);
  }
}

for (const kind of ITEM_KINDS.slice(1)) {
  const bases = kind === 'Long' ? 'LongConsumer IntConsumer' : `${kind}Consumer`;
  provide(declareClass(`java.util.${kind}SummaryStatistics`, bases), () => ({
    constructors: { '()': () => new SummaryStatistics(kind) },
    methods: {
      'accept(Number)': (own: SummaryStatistics, number: Value) => own.accept(number),
      'getCount()': ({ count }: SummaryStatistics) => count,
      'getSum()': ({ sum }: SummaryStatistics) => sum,
      'getMin()': ({ min }: SummaryStatistics) => min,
      'getMax()': ({ max }: SummaryStatistics) => max,
      'getAverage()': ({ average }: SummaryStatistics) => average,
    },
  }));
}
