// Checks the open documents and publishes the findings. The checker is synchronous, so documents are
// checked one at a time, and requests such as completion are answered in between.
import { type Connection, type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver/node';
import { MessageType, ShowMessageNotification } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Finding } from '../check/finding.js';
import { SetupError, type Workspace } from '../check/workspace.js';
import { pathOf, toLspRange } from './files.js';
import { linkTo } from './rule-links.js';

/** Edits that arrive together are checked once. */
const EDIT_DELAY_MS = 10;
/** The other open documents wait for a pause in the typing. */
const PAUSE_MS = 400;

const SEVERITIES = { error: DiagnosticSeverity.Error, warning: DiagnosticSeverity.Warning };

export const toDiagnostic = (document: TextDocument, finding: Finding): Diagnostic => ({
  range: toLspRange(document, finding.range),
  severity: SEVERITIES[finding.severity],
  message: finding.message,
  source: 'thunkhtml',
  code: finding.rule,
  codeDescription: linkTo(finding.rule),
});

export class Diagnostics {
  readonly #connection: Connection;
  readonly #workspace: Workspace;
  readonly #open = new Set<TextDocument>();
  readonly #edited = new Set<TextDocument>();
  /** Documents that a change to another file may have affected. */
  readonly #stale = new Set<TextDocument>();
  /** Why each document could not be checked the last time. */
  readonly #failures = new Map<TextDocument, unknown>();
  #timer: NodeJS.Timeout | undefined;

  constructor(connection: Connection, workspace: Workspace) {
    this.#connection = connection;
    this.#workspace = workspace;
  }

  /** The document was opened or edited. */
  edited(document: TextDocument): void {
    this.#open.add(document);
    this.#edited.add(document);
    this.recheckAll();
  }

  closed(document: TextDocument): void {
    for (const documents of [this.#open, this.#edited, this.#stale, this.#failures])
      documents.delete(document);
    void this.#connection.sendDiagnostics({ uri: document.uri, diagnostics: [] });
    // Its unsaved text is gone.
    this.recheckAll();
  }

  recheckAll(): void {
    for (const document of this.#open) this.#stale.add(document);
    this.#schedule(this.#edited.size > 0 ? EDIT_DELAY_MS : 0);
  }

  /** Tries again where the set-up was at fault: the user may have installed TypeScript meanwhile. */
  retry(): void {
    for (const [document, error] of this.#failures)
      if (error instanceof SetupError) this.#stale.add(document);
    if (!this.#timer) this.#schedule(0);
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  #schedule(delay: number): void {
    clearTimeout(this.#timer);
    this.#timer = this.#stale.size > 0 ? setTimeout(() => this.#checkNext(), delay) : undefined;
  }

  #checkNext(): void {
    const [document] = [...this.#edited, ...this.#stale];
    const wasEdited = this.#edited.delete(document!);
    this.#stale.delete(document!);
    this.#check(document!);
    this.#schedule(wasEdited && this.#edited.size === 0 ? PAUSE_MS : 0);
  }

  #check(document: TextDocument): void {
    let diagnostics: Diagnostic[];
    try {
      diagnostics = this.#workspace
        .check(pathOf(document))
        .map((finding) => toDiagnostic(document, finding));
      this.#failures.delete(document);
    } catch (error) {
      diagnostics = [this.#reportFailure(document, error)];
    }
    const { uri, version } = document;
    void this.#connection.sendDiagnostics({ uri, version, diagnostics });
  }

  /** Shows the cause once, and marks the file's first line so that the file does not look clean. */
  #reportFailure(document: TextDocument, error: unknown): Diagnostic {
    const cause = error instanceof SetupError ? error.message : `The checker failed with ${error}`;
    const message = `thunkhtml cannot check this file. ${cause}`;
    if (![...this.#failures.values()].some((known) => `${known}` === `${error}`)) {
      const type = MessageType.Error;
      void this.#connection.sendNotification(ShowMessageNotification.type, { type, message });
      this.#connection.console.error(
        (error instanceof SetupError ? cause : (error as Error).stack) ?? cause,
      );
    }
    this.#failures.set(document, error);
    const firstLine = toLspRange(document, [0, document.getText().search(/$/m)]);
    return { range: firstLine, severity: SEVERITIES.warning, message, source: 'thunkhtml' };
  }
}
