// In React, `onclick={() => remove(7)}` runs in the browser. Here a function in a hole runs on the
// server, while the page is rendered. That is right if it returns code, and is reported otherwise.
// Whoever calls the function (a plan, `attrs`, or a fragment of attributes) passes what it returned to
// the rule's `checkResult`.
import type { AttributeSite } from '../../scan/site.js';
import { report } from '../../value/blocked.js';
import { hasFragment } from '../../value/fragment.js';
import { brand, isArray, isPrimitive, isRaw, JSON_VALUE, typeName } from '../../value/kind.js';
import { snippetOf } from '../../value/snippet.js';
import { textOf } from '../../value/text.js';
import type { Rule } from '../rule.js';

const isText = (value: unknown): boolean => typeof value === 'string' || hasFragment(value);

function hasText(value: unknown): boolean {
  try {
    textOf(value);
    return true;
  } catch {
    return false;
  }
}

/** In the handlers of some client libraries, such as Datastar's, text and `json` are code too. */
export function handlerRule(
  rule: Rule,
  { name, holes }: AttributeSite,
  { acceptsText }: { acceptsText: boolean },
): Rule {
  const summary = `ran the function in ${name} on the server, and it did not return code`;
  const instead = holes[0]!.inAttrs
    ? 'as js`remove(${id})`'
    : `in the attribute, as in ${name}="remove(\${id})"`;
  const fix = `A function in a template runs during the render, not in the browser. Write the browser's code ${instead}, or return js\`…\`, false or null.`;

  function isCode(value: unknown): boolean {
    if (isArray(value)) return value.some(isCode);
    if (isRaw(value) || snippetOf(value)?.language === 'js') return true;
    return acceptsText && (isText(value) || !!brand(value, JSON_VALUE));
  }

  const isNothing = (value: unknown): boolean =>
    isArray(value) ? value.every(isNothing) : value === null || value === false;

  return {
    open: rule.open,
    close: rule.close,
    writePrimitive: rule.writePrimitive,
    write: (values, at) => rule.write(values, at),
    checkResult(result) {
      if (isCode(result) || isNothing(result)) return result;
      const value = isPrimitive(result) ? String(result) : typeName(result);
      report(holes[0]!, { summary, value, fix });
      // A name such as `onboarded` only looks like a handler's, so what can be written still is.
      return hasText(result) && !isText(result) ? result : null;
    },
  };
}
