// Runs one language server for each installed copy of thunkhtml that the open files use.
import * as vscode from 'vscode';
import { LanguageClient, type Middleware, TransportKind } from 'vscode-languageclient/node';
import type { ServerOptions } from '../lsp/protocol.js';
import { findInstalledCopy, type InstalledCopy } from './installed-copy.js';
import { LANGUAGES } from './manifest.js';

const DOCUMENTS = LANGUAGES.map((language) => ({ scheme: 'file', language }));

/**
 * Starting a server runs the project's code. So the workspace must be trusted, and a file that was
 * opened from outside the workspace starts nothing.
 */
const mayRunCodeFor = (document: vscode.TextDocument) =>
  vscode.workspace.isTrusted && vscode.workspace.getWorkspaceFolder(document.uri) !== undefined;

export class Servers {
  readonly #log: vscode.LogOutputChannel;
  /** By the copy's folder. A copy that is too old to have a server has `undefined`. */
  readonly #clients = new Map<string, LanguageClient | undefined>();
  #copies = new WeakMap<vscode.TextDocument, InstalledCopy | undefined>();

  constructor(log: vscode.LogOutputChannel) {
    this.#log = log;
  }

  /** Starts the document's server, unless it is running already. */
  startFor(document: vscode.TextDocument): void {
    const copy = this.#copyFor(document);
    if (copy && !this.#clients.has(copy.folder)) this.#clients.set(copy.folder, this.#start(copy));
  }

  clientFor(document: vscode.TextDocument): LanguageClient | undefined {
    const copy = this.#copyFor(document);
    const client = copy && this.#clients.get(copy.folder);
    return client?.isRunning() ? client : undefined;
  }

  async restart(): Promise<void> {
    await this.stop();
    for (const document of vscode.workspace.textDocuments) this.startFor(document);
  }

  async stop(): Promise<void> {
    const clients = [...this.#clients.values()];
    this.#clients.clear();
    this.#copies = new WeakMap();
    // A client that is still starting cannot be stopped yet, and `start` waits for it.
    await Promise.allSettled(clients.map((client) => client?.start().then(() => client.dispose())));
  }

  #copyFor(document: vscode.TextDocument): InstalledCopy | undefined {
    if (!vscode.languages.match(DOCUMENTS, document) || !mayRunCodeFor(document)) return undefined;
    if (!this.#copies.has(document)) this.#copies.set(document, this.#find(document.fileName));
    return this.#copies.get(document);
  }

  #find(file: string): InstalledCopy | undefined {
    try {
      const copy = findInstalledCopy(file);
      if (!copy) this.#log.info(`${file} is not checked: no node_modules above it has thunkhtml.`);
      return copy;
    } catch (error) {
      this.#log.error(`Cannot read the thunkhtml package for ${file}. Reinstall it. ${error}`);
      return undefined;
    }
  }

  #start({ folder, version, command }: InstalledCopy): LanguageClient | undefined {
    if (!command) {
      void vscode.window.showWarningMessage(
        `This project uses thunkhtml ${version}, which has no language server. To check and complete templates, install thunkhtml 0.3 or later.`,
      );
      return undefined;
    }
    this.#log.info(`Starting thunkhtml ${version} from ${folder}.`);
    const initializationOptions: ServerOptions = {
      diagnostics: vscode.workspace.getConfiguration('thunkhtml').get('diagnostics'),
      isExtension: true,
    };
    const client = new LanguageClient(
      'thunkhtml',
      { module: command, args: ['lsp'], transport: TransportKind.stdio },
      {
        documentSelector: DOCUMENTS,
        outputChannel: this.#log,
        initializationOptions,
        middleware: this.#onlyDocumentsOf(folder),
      },
    );
    // The client also shows the failure to the user.
    client.start().catch((error) => this.#log.error(`The server did not start. ${error}`));
    return client;
  }

  /** A server answers only for the documents that it was sent, so no file is checked twice. */
  #onlyDocumentsOf(folder: string): Middleware {
    const owns = (document: vscode.TextDocument) => this.#copyFor(document)?.folder === folder;
    return {
      didOpen: async (document, next) => (owns(document) ? next(document) : undefined),
      didChange: async (event, next) => (owns(event.document) ? next(event) : undefined),
      didSave: async (document, next) => (owns(document) ? next(document) : undefined),
    };
  }
}
