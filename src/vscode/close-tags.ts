// Inserts the end tag when the user types the `>` of a start tag, or `</`.
import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { CLOSE_TAG_REQUEST } from '../lsp/protocol.js';

const TRIGGERS = ['>', '/'];

export async function closeTag(
  client: LanguageClient,
  { document, contentChanges, reason }: vscode.TextDocumentChangeEvent,
): Promise<void> {
  const [change, ...others] = contentChanges;
  const isUndoOrRedo = reason !== undefined;
  if (!change || others.length > 0 || isUndoOrRedo || !TRIGGERS.includes(change.text)) return;
  if (!vscode.workspace.getConfiguration('thunkhtml', document).get('autoClosingTags')) return;

  const { version } = document;
  const position = change.range.start.translate(0, 1);
  // The client listens to the same event, and must hear of this change before the request.
  await new Promise((resolve) => setTimeout(resolve));
  const snippet = await client.sendRequest<string | null>(
    CLOSE_TAG_REQUEST,
    client.code2ProtocolConverter.asTextDocumentPositionParams(document, position),
  );
  const editor = vscode.window.activeTextEditor;
  if (snippet && editor?.document === document && document.version === version)
    await editor.insertSnippet(new vscode.SnippetString(snippet), position);
}
