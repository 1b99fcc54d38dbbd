// The code actions for the findings at the cursor.
import { type CodeAction, CodeActionKind, type CodeActionParams } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { disableEdit } from '../check/comments.js';
import type { Finding, Fix, Range } from '../check/finding.js';
import type { Workspace } from '../check/workspace.js';
import { toDiagnostic } from './diagnostics.js';
import { fromLspRange, pathOf, toWorkspaceEdit } from './files.js';

const touches = (a: Range, b: Range) => a[0] <= b[1] && b[0] <= a[1];

export function quickFixes(
  workspace: Workspace,
  document: TextDocument,
  { range, context }: CodeActionParams,
): CodeAction[] {
  // Some clients send the cursor with all the diagnostics of its line.
  const ranges = [
    range,
    ...context.diagnostics.filter(({ source }) => source === 'thunkhtml').map(({ range }) => range),
  ].map((one) => fromLspRange(document, one));
  const file = pathOf(document);
  const findings = workspace
    .check(file)
    .filter((finding) => ranges.some((one) => touches(one, finding.range)));

  const action = (finding: Finding, fix: Fix): CodeAction => ({
    title: fix.title.replace(/\.$/, ''),
    kind: CodeActionKind.QuickFix,
    diagnostics: [toDiagnostic(document, finding)],
    isPreferred: fix === finding.fix,
    edit: toWorkspaceEdit(document, fix.edits),
  });

  const fixes = findings.flatMap((finding) =>
    [finding.fix ?? [], finding.suggestions ?? []].flat().map((fix) => action(finding, fix)),
  );
  const firstOfEachRule = findings.filter(
    (finding) => finding === findings.find(({ rule }) => rule === finding.rule),
  );
  const disables = firstOfEachRule.flatMap((finding) =>
    (['line', 'file'] as const).map((scope) =>
      action(finding, {
        title: `Turn off ${finding.rule} ${scope === 'line' ? 'here' : 'for this file'}`,
        edits: [disableEdit(document.getText(), workspace.templates(file), finding, scope)],
      }),
    ),
  );
  return [...fixes, ...disables];
}
