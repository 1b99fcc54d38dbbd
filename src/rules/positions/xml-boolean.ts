// A boolean that is all of an element's content. `<explicit>${flag}</explicit>` means the word, and
// `<items>${any && list}</items>` means nothing. `A condition never gives `true`, so onlyA condition never gives `true`, so only` gives no `true`, so only `false` is unclear.
import type { Scope } from '../../engine/scope.js';
import { report } from '../../value/blocked.js';
import { capture, put, waitFor } from '../../value/content.js';
import { Fragment } from '../../value/fragment.js';
import type { Spot } from '../../value/hole.js';
import { CONTENT, isPrimitive } from '../../value/kind.js';
import { isThenable } from '../../value/promise.js';

const FALSE = {
  summary: 'wrote an empty element for the value false',
  value: 'false',
  fix: 'To write the word, pass String(value). To leave the element empty, write ${condition ? content : null}.',
};

/** Waits for the promise itself and not for the content that it gives, which can then still stream. */
function afterPromise(promise: PromiseLike<unknown>, spot: Spot): Fragment {
  const content = capture(promise);
  return new Fragment((place) =>
    waitFor(place, promise, (result) => {
      const mayBeBoolean = isPrimitive(result) || typeof result === 'function';
      put(place, mayBeBoolean ? asWholeContent(result, spot) : content);
    }),
  );
}

/** Gives `true` as a word and reports `false`, also when a function or a promise gives them. */
export function asWholeContent(value: unknown, spot: Spot): unknown {
  if (value === true) return 'true';
  if (value === false) report(spot, FALSE);
  if (typeof value === 'function') return (scope: Scope) => asWholeContent(value(scope), spot);
  return isThenable(value) && !(CONTENT in value) ? afterPromise(value, spot) : value;
}
