// What the server and the VS Code extension agree on beyond the Language Server Protocol.

/** The server's `initializationOptions`. */
export interface ServerOptions {
  /** With `false`, the server reports no mistakes. This is for editors where a linter reports them. */
  diagnostics?: boolean;
  /** The client is our VS Code extension, which sends `CLOSE_TAG_REQUEST` and has VS Code's commands. */
  isExtension?: boolean;
}

/**
 * Asks what to insert at a position after the user has typed `>` or `</`. The parameters are
 * `TextDocumentPositionParams`, and the result is a snippet or `null`.
 */
export const CLOSE_TAG_REQUEST = 'thunkhtml/closeTag';
