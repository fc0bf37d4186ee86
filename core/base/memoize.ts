/**
 * Remembers the results of a pure function. At `limit` entries it forgets them all: that bounds memory,
 * and a hit needs no bookkeeping. An `undefined` result is not kept.
 */
export function memoize<K, V>(limit: number, compute: (key: K) => V): (key: K) => V {
  const results = new Map<K, V>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined && (result = compute(key)) !== undefined) {
      if (results.size >= limit) results.clear();
      results.set(key, result);
    }
    return result;
  };
}
