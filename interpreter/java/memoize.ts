/** Enough for the literals of a program. One that makes its texts afresh only empties the cache now and then. */
const MAX_REMEMBERED = 200;

/** `parse`, with a cache of its latest results. */
export function memoize<Result>(parse: (text: string) => Result): (text: string) => Result {
  const results = new Map<string, Result>();
  return (text) => {
    let result = results.get(text);
    if (result === undefined) {
      if (results.size >= MAX_REMEMBERED) results.clear();
      results.set(text, (result = parse(text)));
    }
    return result;
  };
}
