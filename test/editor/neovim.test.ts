// A real Neovim, with the set-up that the manual gives.
import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { read } from '../support/docs.js';
import { createProject } from '../support/editor-project.js';
import { exec } from '../support/process.js';

const NEOVIM = process.env.NEOVIM_PATH ?? 'nvim';
const MISSING = 'This test needs Neovim 0.11 or later, on the PATH or in NEOVIM_PATH.';

const isRecent = () =>
  spawnSync(NEOVIM, ['--clean', '--headless', '+if has("nvim-0.11") | quit | endif', '+cquit'])
    .status === 0;

const PAGE = `import { html } from 'thunkhtml';
export const link = (q: string) => html\`😀 <a hrfe="/search?q=\${q}">Search</a>\`;
export const form = html\`\`;
`;

test('Neovim shows a mistake, fixes it, hovers, renames and completes', async ({ skip }) => {
  if (!isRecent()) {
    if (process.env.CI) throw new Error(MISSING);
    skip(MISSING);
  }
  const [, setup] = /^```lua\n([^]*?)^```/m.exec(read('docs/editor.md'));
  const project = createProject({ 'src/page.ts': PAGE, 'init.lua': setup });
  onTestFinished(project.remove);
  mkdirSync(join(project.root, 'node_modules/.bin'));
  symlinkSync(project.command, join(project.root, 'node_modules/.bin/thunkhtml'));

  const script = resolve('test/editor/neovim.lua');
  const running = exec(
    NEOVIM,
    ['--clean', '--headless', '-n', '-u', 'init.lua', 'src/page.ts', '-S', script],
    { cwd: project.root, env: { ...process.env, XDG_STATE_HOME: project.root } },
  );
  onTestFinished(() => void running.child.kill());
  expect(JSON.parse((await running).stdout)).toEqual({
    marked: 'hrfe',
    fixed: expect.stringContaining('😀 <a href="/search?q=${q}">Search</a>'),
    hover: '**URL query** in `href`',
    renamed: expect.stringContaining('😀 <button href="/search?q=${q}">Search</button>'),
    typed: 'export const form = html`<form hx-swap="outerHTML">Hi</form>`;',
  });
});
