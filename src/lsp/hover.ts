// The hover over a hole's `${`. The expression after it is left to TypeScript's own server.
import { type Hover, MarkupKind } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { explainHole } from '../check/editing/explain-hole.js';
import type { Template } from '../check/template.js';
import { toLspRange } from './files.js';

const OPENER_LENGTH = '${'.length;

export function hover(
  document: TextDocument,
  templates: readonly Template[],
  offset: number,
): Hover | null {
  for (const template of templates) {
    const index = template.holes.findIndex(
      ([start]) => start <= offset && offset < start + OPENER_LENGTH,
    );
    const value = index >= 0 && explainHole(template, index);
    if (!value) continue;
    const [start] = template.holes[index]!;
    const range = toLspRange(document, [start, start + OPENER_LENGTH]);
    return { contents: { kind: MarkupKind.Markdown, value }, range };
  }
  return null;
}
