// The entry of the VS Code extension. The checks come from the project's own copy of thunkhtml, so
// the editor and CI always agree.
import * as vscode from 'vscode';
import { closeTag } from './close-tags.js';
import { RESTART_COMMAND } from './manifest.js';
import { Servers } from './servers.js';

const LOCKFILES = '**/{package-lock.json,pnpm-lock.yaml,yarn.lock,bun.lock}';
/** A package manager may write its lockfile shortly before it has finished installing. */
const INSTALL_DELAY_MS = 2000;

let servers: Servers | undefined;

/** An install can add, upgrade or remove thunkhtml and TypeScript. */
function afterEachInstall(run: () => void): vscode.Disposable {
  let timer: NodeJS.Timeout | undefined;
  const schedule = () => {
    clearTimeout(timer);
    timer = setTimeout(run, INSTALL_DELAY_MS);
  };
  const watcher = vscode.workspace.createFileSystemWatcher(LOCKFILES);
  watcher.onDidCreate(schedule);
  watcher.onDidChange(schedule);
  return vscode.Disposable.from(watcher, { dispose: () => clearTimeout(timer) });
}

export function activate(context: vscode.ExtensionContext): void {
  const { workspace } = vscode;
  const log = vscode.window.createOutputChannel('thunkhtml', { log: true });
  const running = (servers = new Servers(log));
  const restart = () => running.restart();

  context.subscriptions.push(
    log,
    vscode.commands.registerCommand(RESTART_COMMAND, restart),
    afterEachInstall(restart),
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeWorkspaceFolders(restart),
    workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration('thunkhtml.diagnostics')) void restart();
    }),
    workspace.onDidOpenTextDocument((document) => running.startFor(document)),
    workspace.onDidChangeTextDocument((event) => {
      const client = running.clientFor(event.document);
      if (client) closeTag(client, event).catch((error) => log.error(`${error}`));
    }),
  );
  if (!workspace.isTrusted) log.info('Templates are not checked until you trust this workspace.');
  for (const document of workspace.textDocuments) running.startFor(document);
}

export const deactivate = (): Promise<void> | undefined => servers?.stop();
