// Translates between the protocol's documents and positions and the checker's paths and offsets.
import { fileURLToPath } from 'node:url';
import type * as lsp from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Edit, Range } from '../check/finding.js';

const SOURCE_FILE = /^file:.*\.[cm]?[jt]sx?$/;

/** Whether the checker can read it. A buffer that was never saved belongs to no project. */
export const isSourceFile = ({ uri }: TextDocument): boolean => SOURCE_FILE.test(uri);

export const pathOf = ({ uri }: TextDocument): string => fileURLToPath(uri);

export const toLspRange = (document: TextDocument, [start, end]: Range): lsp.Range => ({
  start: document.positionAt(start),
  end: document.positionAt(end),
});

export const fromLspRange = (document: TextDocument, { start, end }: lsp.Range): Range => [
  document.offsetAt(start),
  document.offsetAt(end),
];

export const toWorkspaceEdit = (
  document: TextDocument,
  edits: readonly Edit[],
): lsp.WorkspaceEdit => ({
  changes: {
    [document.uri]: edits.map(({ range, text }) => ({
      range: toLspRange(document, range),
      newText: text,
    })),
  },
});
