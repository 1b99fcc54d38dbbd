// In React, `onclick={() => remove(7)}` runs in the browser. Here a function in a hole runs on the
// server, while the page is rendered. That is right if it returns code, and is reported otherwise.
import type { AttributeSite } from '../../scan/site.js';
import { report } from '../../value/blocked.js';
import { whenResolved } from '../../value/collect.js';
import { toContent } from '../../value/content.js';
import { Fragment, hasFragment } from '../../value/fragment.js';
import { isArray, isPrimitive, isRaw, typeName } from '../../value/kind.js';
import { snippetOf } from '../../value/snippet.js';
import type { Rule } from '../rule.js';

const isText = (value: unknown): boolean => typeof value === 'string' || hasFragment(value);

/** What a function in a handler returned, if that is not code. Anywhere else it is the result's text. */
class NotCode extends Fragment {
  constructor(readonly result: unknown) {
    super(isPrimitive(result) || isText(result) ? toContent(result) : '');
  }
}

const isCode = (value: unknown): boolean => isRaw(value) || snippetOf(value)?.language === 'js';

const isCodeOrNothing = (value: unknown): boolean =>
  isArray(value)
    ? value.every(isCodeOrNothing)
    : value === null || value === false || isCode(value);

/** Replaces a function that is the whole of a handler, so that its rule can tell what it returned. */
export const watchHandler = (handler: unknown): unknown =>
  whenResolved(handler, (result) => (isCodeOrNothing(result) ? result : new NotCode(result)));

/** What the function returned, for an attribute that turns out not to be a handler. */
export const unwatched = (value: unknown): unknown =>
  value instanceof NotCode ? value.result : value;

/** In the handlers of some client libraries, such as Datastar's, a string is code too. */
export function handlerRule(
  rule: Rule,
  { name, holes }: AttributeSite,
  { acceptsText }: { acceptsText: boolean },
): Rule {
  const summary = `ran the function in ${name} on the server, and it did not return code`;
  const fix = `A function in a template runs during the render, not in the browser. Write the browser's code in the attribute, as in ${name}="remove(\${id})", or return js\`…\`, false or null.`;
  return {
    open: rule.open,
    close: rule.close,
    writePrimitive: rule.writePrimitive,
    handlers: [0],
    write(values, at) {
      const value = values[at];
      if (!(value instanceof NotCode)) return rule.write(values, at);
      const { result } = value;
      if (acceptsText && isText(result)) return rule.write([result], 0);
      const shown = isPrimitive(result) ? String(result) : typeName(result);
      report(holes[0]!, { summary, value: shown, fix });
      // A name such as `onboarded` only looks like a handler's, so a number or `true` is still written.
      return rule.write([isPrimitive(result) && !isText(result) ? result : null], 0);
    },
  };
}
