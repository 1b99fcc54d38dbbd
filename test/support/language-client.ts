// Drives `thunkhtml lsp` over stdio with the protocol's own client library.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as lsp from 'vscode-languageserver-protocol/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Project } from './editor-project.js';

/** Marks the cursor in a test's text. */
export const CURSOR = '‸';

export const WITH_SNIPPETS: lsp.ClientCapabilities = {
  textDocument: { completion: { completionItem: { snippetSupport: true } } },
};

export async function startServer(project: Project, params: Partial<lsp.InitializeParams> = {}) {
  const child = spawn(process.execPath, [project.command, 'lsp', '--stdio'], {
    cwd: project.root,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const connection = lsp.createProtocolConnection(child.stdout, child.stdin);
  const published = new Map<string, lsp.PublishDiagnosticsParams>();
  const messages: string[] = [];
  const registrations: lsp.Registration[] = [];
  const waiting = new Set<() => void>();
  connection.onNotification(lsp.PublishDiagnosticsNotification.type, (event) => {
    published.set(event.uri, event);
    for (const wake of waiting) wake();
    waiting.clear();
  });
  connection.onNotification(lsp.ShowMessageNotification.type, ({ message }) => {
    messages.push(message);
  });
  connection.onRequest(lsp.RegistrationRequest.type, (event) => {
    registrations.push(...event.registrations);
  });
  connection.listen();
  const rootUri = pathToFileURL(project.root).href;
  const initialize = { processId: process.pid, rootUri, capabilities: WITH_SNIPPETS, ...params };
  await connection.sendRequest(lsp.InitializeRequest.type, initialize);
  await connection.sendNotification(lsp.InitializedNotification.type, {});

  /** `name` is a path in the project, or a URI. The text is not saved. */
  function open(name: string, marked = '') {
    const uri = name.includes(':') ? name : pathToFileURL(join(project.root, name)).href;
    const languageId = 'typescript';
    const document = TextDocument.create(uri, languageId, 1, marked.replace(CURSOR, ''));
    let cursor = marked.indexOf(CURSOR);
    void connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, {
      textDocument: { uri, languageId, version: 1, text: document.getText() },
    });

    function change(edit: lsp.TextDocumentContentChangeEvent) {
      TextDocument.update(document, [edit], document.version + 1);
      void connection.sendNotification(lsp.DidChangeTextDocumentNotification.type, {
        textDocument: { uri, version: document.version },
        contentChanges: [edit],
      });
    }

    /** The latest diagnostics, once there are some for the current text that pass the test. */
    async function diagnostics(isReady?: (diagnostics: lsp.Diagnostic[]) => boolean) {
      for (;;) {
        const latest = published.get(uri);
        if (latest?.version === document.version && (isReady?.(latest.diagnostics) ?? true))
          return latest.diagnostics;
        await new Promise<void>((wake) => waiting.add(wake));
      }
    }

    return {
      uri,
      document,
      diagnostics,
      set(text: string) {
        cursor = text.indexOf(CURSOR);
        change({ text: text.replace(CURSOR, '') });
      },
      /** Inserts at the cursor, as an incremental change. */
      type(text: string) {
        const start = document.positionAt(cursor);
        cursor += text.length;
        change({ range: { start, end: start }, text });
      },
      /** Sends a request about the cursor's position. */
      ask<T>(method: string, more = {}) {
        const position = document.positionAt(cursor);
        const range = { start: position, end: position };
        return connection.sendRequest<T>(method, {
          textDocument: { uri },
          position,
          range,
          ...more,
        });
      },
      applied: (edits: lsp.TextEdit[]) => TextDocument.applyEdits(document, edits),
      close: () =>
        connection.sendNotification(lsp.DidCloseTextDocumentNotification.type, {
          textDocument: { uri },
        }),
    };
  }

  /** Resolves to the server's exit code. */
  async function stop(): Promise<number> {
    await connection.sendRequest(lsp.ShutdownRequest.type);
    await connection.sendNotification(lsp.ExitNotification.type);
    const [code] = await exited;
    connection.dispose();
    return code;
  }

  return { child, exited, connection, published, messages, registrations, open, stop };
}

export type Server = Awaited<ReturnType<typeof startServer>>;
export type OpenFile = ReturnType<Server['open']>;
