// Finds the templates of a file that one of thunkhtml's tags is applied to.
import type { Node, TaggedTemplateExpression } from 'estree';
import type { Range } from '../finding.js';
import { createTemplate, TAG_NAMES, type TagName, type Template } from '../template.js';
import { type CodeFile, memoize, rangeOf } from './file.js';
import { type Context, DEEP, exportOf } from './syntax.js';

export interface TemplateInCode extends Template {
  readonly node: TaggedTemplateExpression;
}

/** Which of thunkhtml's tags an expression is. */
export function asTagName(context: Context, node: Node): TagName | undefined {
  const exported = exportOf(context, node);
  return TAG_NAMES.find((name) => name === exported && (context.deep || name === 'html'));
}

/** The range of a chunk includes the backtick or `}` before it, and the backtick or `${` after it. */
const chunksOf = ({ quasi }: TaggedTemplateExpression): Range[] =>
  quasi.quasis.map((chunk) => [rangeOf(chunk)[0] + 1, rangeOf(chunk)[1] - (chunk.tail ? 1 : 2)]);

/** In the order of their start. */
export const templatesOf = memoize((file: CodeFile): readonly TemplateInCode[] => {
  const templates: TemplateInCode[] = [];
  const start = ({ quasi }: TaggedTemplateExpression) => rangeOf(quasi)[0];
  for (const node of file.nodes.TaggedTemplateExpression.toSorted((a, b) => start(a) - start(b))) {
    const tag = asTagName(DEEP, node.tag);
    if (!tag) continue;
    let parent: Template | undefined = templates.at(-1);
    while (parent && parent.range[1] <= start(node)) parent = parent.parent;
    templates.push({ ...createTemplate(file.text, tag, chunksOf(node), parent), node });
  }
  return templates;
});
