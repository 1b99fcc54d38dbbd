// Renames a tag together with its pair.
import {
  type LinkedEditingRanges,
  LSPErrorCodes,
  ResponseError,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Range } from '../check/finding.js';
import { isXmlName } from '../scan/xml-syntax.js';
import { toLspRange, toWorkspaceEdit } from './files.js';

/** VS Code's own idea of a word would end `my-element` at the hyphen. */
const NAME_PATTERN = String.raw`[\w:.\-\u00b7-\uffff]+`;

export function renameTags(document: TextDocument, names: Range[], text: string): WorkspaceEdit {
  if (!isXmlName(text))
    throw new ResponseError(
      LSPErrorCodes.RequestFailed,
      `"${text}" is not a tag name. Start with a letter, and use letters, digits and hyphens.`,
    );
  return toWorkspaceEdit(
    document,
    names.map((range) => ({ range, text })),
  );
}

/** The names that an editor changes together as the user types. They must be spelled alike. */
export function linkedNames(document: TextDocument, names: Range[]): LinkedEditingRanges | null {
  const ranges = names.map((range) => toLspRange(document, range));
  const [own, pair] = ranges.map((range) => document.getText(range));
  return own === pair ? { ranges, wordPattern: NAME_PATTERN } : null;
}
