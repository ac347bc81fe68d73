/**
 * For a pure function of an object that never changes: computes it once for each, and keeps the result as long as the
 * object lives. Further parameters must follow from the first. What can become stale belongs to an owner instead.
 */
export function memoize<Key extends object, Rest extends unknown[], Result>(
  compute: (key: Key, ...rest: Rest) => Result,
): (key: Key, ...rest: Rest) => Result {
  const results = new WeakMap<Key, Result>();
  return (key, ...rest) => {
    const kept = results.get(key);
    if (kept !== undefined || results.has(key)) return kept as Result;
    const result = compute(key, ...rest);
    results.set(key, result);
    return result;
  };
}
