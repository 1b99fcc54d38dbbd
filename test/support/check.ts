// Checks code with the real workspace, as the unsaved text of a file in this checkout.
import { resolve } from 'node:path';
import { afterAll } from 'vitest';
import { createWorkspace } from '../../src/check/typescript/workspace.js';

const FILE = resolve('test/fixtures/checked/unsaved.ts');
const workspace = createWorkspace();
afterAll(() => workspace.dispose());

export const IMPORTS = "import { attrs, css, html, js, json, raw, uri, xml } from 'thunkhtml';\n";

/** The findings for some statements, each with the text that it underlines as `at`. */
export function check(code: string, imports = IMPORTS) {
  const text = imports + code;
  workspace.setText(FILE, text);
  return workspace.check(FILE).map((finding) => ({ ...finding, at: text.slice(...finding.range) }));
}
