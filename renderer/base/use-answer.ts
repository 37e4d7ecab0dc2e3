import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../../interpreter/base/errors';

export interface Answered<Answer> {
  readonly answer?: Answer;
  readonly problem?: string;
}

/** Asks again whenever an input changes. The last answer stays until the next one comes, and a late one is dropped. */
export function useAnswer<Answer>(ask: () => Promise<Answer>, inputs: readonly unknown[]): Answered<Answer> {
  const [answered, setAnswered] = useState<Answered<Answer>>({});
  useEffect(() => {
    let isWanted = true;
    ask().then(
      (answer) => isWanted && setAnswered({ answer }),
      (error: unknown) => isWanted && setAnswered({ problem: messageOf(error) }),
    );
    return () => void (isWanted = false);
  }, inputs);
  return answered;
}
