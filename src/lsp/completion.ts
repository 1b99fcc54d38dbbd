// Completion in markup, and the end tag after a `>`.
import {
  type CompletionItem,
  CompletionItemKind,
  InsertTextFormat,
  MarkupKind,
  type Range,
} from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Candidate } from '../check/editing/candidates.js';
import { complete } from '../check/editing/complete.js';
import { cursorAt } from '../check/editing/cursor.js';
import { closeTag, type Insertion, justOpened } from '../check/editing/tag-pairs.js';
import type { Template } from '../check/template.js';
import { toLspRange } from './files.js';

export const TRIGGER_CHARACTERS = ['<', '>', '/', '"', "'", ':', '@', '#'];

export interface CompletionClient {
  readonly hasSnippets: boolean;
  /** Our VS Code extension, which closes tags itself and can open the list of values. */
  readonly isExtension: boolean;
}

const KINDS = {
  element: CompletionItemKind.Property,
  'end tag': CompletionItemKind.Property,
  attribute: CompletionItemKind.Field,
  value: CompletionItemKind.Value,
};
const SUGGEST_AGAIN = { title: 'Suggest values', command: 'editor.action.triggerSuggest' };

const escapeSnippet = (text: string) => text.replace(/[\\$}]/g, '\\$&');

export const toSnippet = ({ beforeCursor, afterCursor }: Insertion): string =>
  `${escapeSnippet(beforeCursor)}$0${escapeSnippet(afterCursor)}`;

function insert(client: CompletionClient, range: Range, insertion: Insertion) {
  const { beforeCursor, afterCursor } = insertion;
  return client.hasSnippets && afterCursor
    ? {
        textEdit: { range, newText: toSnippet(insertion) },
        insertTextFormat: InsertTextFormat.Snippet,
      }
    : { textEdit: { range, newText: beforeCursor + afterCursor } };
}

function toItem(client: CompletionClient, range: Range, candidate: Candidate): CompletionItem {
  const { kind, name, suffix = '', origin, url, hasKeywords } = candidate;
  const hasQuotes = suffix === '=""';
  // Without snippets the cursor would end up after the quotes, so the user types them.
  const insertion =
    hasQuotes && client.hasSnippets
      ? { beforeCursor: `${name}="`, afterCursor: '"' }
      : { beforeCursor: hasQuotes ? name : name + suffix, afterCursor: '' };
  return {
    label: name,
    kind: KINDS[kind],
    ...insert(client, range, insertion),
    ...(origin && { detail: origin }),
    ...(url && { documentation: { kind: MarkupKind.Markdown, value: `[MDN reference](${url})` } }),
    ...(client.isExtension && hasQuotes && hasKeywords && { command: SUGGEST_AGAIN }),
  };
}

export function completionItems(
  client: CompletionClient,
  document: TextDocument,
  templates: readonly Template[],
  offset: number,
): CompletionItem[] {
  const cursor = cursorAt(templates, offset);
  if (!cursor) return [];
  const text = document.getText();
  if (justOpened(cursor)) {
    if (client.isExtension) return [];
    const endTag = closeTag(text, cursor)!;
    const range = toLspRange(document, [offset, offset]);
    return [
      { label: endTag.afterCursor, kind: KINDS['end tag'], ...insert(client, range, endTag) },
    ];
  }
  const completion = complete({ text, templates }, cursor);
  if (!completion) return [];
  const range = toLspRange(document, completion.range);
  return completion.candidates.map((candidate, index) => ({
    ...toItem(client, range, candidate),
    sortText: `${index}`.padStart(4, '0'),
  }));
}
