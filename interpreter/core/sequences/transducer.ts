/** How the built-in transducers are made. */
import { type Arity, asFn, asFnOf, type Fn, functionOf, isReduced, Reduced, unreduced, type Value } from '../../values';

export type Step = (result: Value, item: Value) => Value;

export interface Stage {
  readonly step: Step;
  /** Passes on what is held back, before the next stage completes. */
  readonly flush?: (result: Value) => Value;
  /** Serves a step that has the items of several collections. */
  readonly stepMany?: Arity;
}

/** `makeStage` runs once for each use of the transducer, so it may keep state. */
export function transducer(name: string, makeStage: (emit: Step) => Stage): Fn {
  const label = `clojure.core/${name}/fn`;
  const wrap = (downstream: Value): Fn => {
    const reducer = asFn(downstream);
    const { step, flush, stepMany } = makeStage(asFnOf(downstream, 2));
    const complete = (result: Value): Value => reducer(flush ? unreduced(flush(result)) : result);
    return functionOf(`${label}/fn`, [() => reducer(), complete, step], stepMany, 2);
  };
  return functionOf(label, [undefined, wrap]);
}

/** Wraps a `Reduced` twice, since a nested `reduce` unwraps it once and the outer one must stop too. */
export function keepingReduced(step: Step): Step {
  return (result, item) => {
    const stepped = step(result, item);
    return isReduced(stepped) ? new Reduced(stepped) : stepped;
  };
}
