// The language server. It keeps the workspace in step with the editor, and hands each request to the
// file that answers it.
import { fileURLToPath } from 'node:url';
import {
  type ClientCapabilities,
  CodeActionKind,
  type Connection,
  createConnection,
  DidChangeWatchedFilesNotification,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
  TextDocuments,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { cursorAt } from '../check/editing/cursor.js';
import { closeTag, tagNames } from '../check/editing/tag-pairs.js';
import type { Range } from '../check/finding.js';
import type { Template } from '../check/template.js';
import { SetupError, type Workspace } from '../check/workspace.js';
import { completionItems, toSnippet, TRIGGER_CHARACTERS } from './completion.js';
import { Diagnostics } from './diagnostics.js';
import { isSourceFile, pathOf, toLspRange } from './files.js';
import { hover } from './hover.js';
import { poll } from './poll.js';
import { CLOSE_TAG_REQUEST, type ServerOptions } from './protocol.js';
import { quickFixes } from './quick-fixes.js';
import { linkedNames, renameTags } from './rename.js';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  completionProvider: { triggerCharacters: TRIGGER_CHARACTERS },
  hoverProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  renameProvider: { prepareProvider: true },
  linkedEditingRangeProvider: true,
};

const WATCHED_FILES = '**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs,json}';

class Server {
  readonly #connection: Connection;
  readonly #workspace: Workspace;
  readonly #documents = new TextDocuments(TextDocument);
  #client: ClientCapabilities = {};
  #options: ServerOptions = {};
  /** There are none if the user has turned them off. */
  #diagnostics: Diagnostics | undefined;

  constructor(connection: Connection, workspace: Workspace) {
    this.#connection = connection;
    this.#workspace = workspace;
  }

  listen(): void {
    this.#connection.onInitialize(({ capabilities, initializationOptions }) => {
      this.#client = capabilities;
      this.#options = (initializationOptions as ServerOptions | null) ?? {};
      if (this.#options.diagnostics !== false)
        this.#diagnostics = new Diagnostics(this.#connection, this.#workspace);
      const forExtension = this.#options.isExtension && { signatureHelpProvider: {} };
      return {
        capabilities: { ...CAPABILITIES, ...forExtension },
        serverInfo: { name: 'thunkhtml' },
      };
    });
    this.#connection.onInitialized(() => this.#followDisk());
    this.#followDocuments();
    this.#answerRequests();
    this.#connection.listen();
  }

  #followDocuments(): void {
    this.#documents.onDidChangeContent(({ document }) => {
      if (!isSourceFile(document)) return;
      this.#workspace.setText(pathOf(document), document.getText());
      this.#diagnostics?.edited(document);
    });
    this.#documents.onDidClose(({ document }) => {
      if (!isSourceFile(document)) return;
      this.#workspace.close(pathOf(document));
      this.#diagnostics?.closed(document);
    });
    this.#documents.listen(this.#connection);
  }

  #followDisk(): void {
    const connection = this.#connection;
    connection.onDidChangeWatchedFiles(({ changes }) => {
      const files = changes.filter(({ uri }) => uri.startsWith('file:'));
      this.#workspace.changed(files.map(({ uri }) => fileURLToPath(uri)));
      this.#diagnostics?.recheckAll();
    });
    if (this.#client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = [{ globPattern: WATCHED_FILES }];
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers })
        .catch((error) => connection.console.warn(`The editor cannot watch files. ${error}`));
    }
    const look = () => {
      if (this.#workspace.refresh()) this.#diagnostics?.recheckAll();
      else this.#diagnostics?.retry();
    };
    const stopPolling = poll(look, (error) =>
      connection.console.error(`Cannot look for changed files. ${error}`),
    );
    connection.onShutdown(() => {
      stopPolling();
      this.#diagnostics?.stop();
    });
  }

  #answerRequests(): void {
    const connection = this.#connection;
    connection.onCompletion((params) => {
      const client = {
        hasSnippets: !!this.#client.textDocument?.completion?.completionItem?.snippetSupport,
        isExtension: !!this.#options.isExtension,
      };
      return this.#at(params, (...place) => completionItems(client, ...place));
    });
    connection.onHover((params) => this.#at(params, hover));
    // After a `<`, VS Code would cover the markup with the tag's own signature. It takes the first answer.
    connection.onSignatureHelp((params) =>
      this.#at(params, (_, templates, offset) => cursorAt(templates, offset) && { signatures: [] }),
    );
    connection.onRequest(CLOSE_TAG_REQUEST, (params: TextDocumentPositionParams) =>
      this.#at(params, (document, templates, offset) => {
        const cursor = cursorAt(templates, offset);
        const insertion = cursor && closeTag(document.getText(), cursor);
        return insertion && toSnippet(insertion);
      }),
    );
    connection.onPrepareRename((params) =>
      this.#atTagName(params, (document, [own]) => toLspRange(document, own!)),
    );
    connection.onRenameRequest((params) =>
      this.#atTagName(params, (document, names) => renameTags(document, names, params.newName)),
    );
    connection.languages.onLinkedEditingRange((params) => this.#atTagName(params, linkedNames));
    connection.onCodeAction((params) =>
      this.#in(
        params.textDocument,
        (document) => this.#diagnostics && quickFixes(this.#workspace, document, params),
      ),
    );
  }

  /** Answers `null` for a document that the checker cannot read. The diagnostics say why. */
  #in<T>({ uri }: TextDocumentIdentifier, answer: (document: TextDocument) => T | undefined) {
    const document = this.#documents.get(uri);
    if (!document || !isSourceFile(document)) return null;
    try {
      return answer(document) ?? null;
    } catch (error) {
      if (error instanceof SetupError && this.#diagnostics) return null;
      throw error;
    }
  }

  #at<T>(
    { textDocument, position }: TextDocumentPositionParams,
    answer: (document: TextDocument, templates: Template[], offset: number) => T | undefined,
  ): T | null {
    return this.#in(textDocument, (document) =>
      answer(document, this.#workspace.templates(pathOf(document)), document.offsetAt(position)),
    );
  }

  #atTagName<T>(
    params: TextDocumentPositionParams,
    answer: (document: TextDocument, names: Range[]) => T,
  ): T | null {
    return this.#at(params, (document, templates, offset) => {
      const cursor = cursorAt(templates, offset);
      const names = cursor && tagNames(cursor);
      return names && answer(document, names);
    });
  }
}

/** Speaks the protocol on standard input and output, and ends the process when the editor leaves. */
export function serve(workspace: Workspace): void {
  process.once('exit', () => workspace.dispose());
  new Server(createConnection(process.stdin, process.stdout), workspace).listen();
}
