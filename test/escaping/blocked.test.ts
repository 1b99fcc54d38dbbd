import { expect, test } from 'vitest';
import { attrs, html, onBlocked, render } from 'thunkhtml';
import { watchBlocked } from '../support/blocked.js';
import { exec } from '../support/process.js';

const link = (url) => html`<a id="a" href="${url}">Go</a>`;

test('without a handler, each hole warns once, with its value quoted and cut short', async () => {
  const program = `import { html } from 'thunkhtml';
    for (const n of [1, 2]) html\`<a href="\${'javascript:\\n\\x1b' + 'a'.repeat(99)}" style="top: \${';'}">\`;`;
  const { stderr } = await exec(process.execPath, ['--input-type=module', '-e', program]);
  expect(stderr.match(/^thunkhtml blocked.*/gm)).toEqual([
    `thunkhtml blocked the value "javascript:\\n\\u001b${'a'.repeat(47)}"…`,
    'thunkhtml blocked the value ";"',
  ]);
});

test('a handler gets every event, with the template, its line and the fix', () => {
  const events = watchBlocked();
  link('javascript:a');
  link('javascript:b');
  expect(events.map(({ value }) => value)).toEqual(['javascript:a', 'javascript:b']);
  const { template, location, fix, message } = events[0];
  expect(template).toBe('  <a id="a" href="${…}">Go</a>\n                  ^^^^');
  expect(location).toMatch(/blocked\.test\.ts:6:\d+$/);
  for (const part of [template, location, fix]) expect(message).toContain(part);
});

test('a value from attrs is told at the hole of the attrs', () => {
  const events = watchBlocked();
  void html`<a id="a" ${attrs({ href: 'javascript:a' })}>`;
  expect(events[0].template).toContain('<a id="a" ${…}>');
});

test('what a handler throws fails the template, and undoing it brings back the one before', async () => {
  const events = watchBlocked();
  const undo = onBlocked(({ value }) => {
    throw new Error(value);
  });
  expect(() => link('js:a')).toThrow('js:a');
  await expect(render(link(Promise.resolve('js:b')))).rejects.toThrow('js:b');
  undo();
  link('js:c');
  expect(events.map(({ value }) => value)).toEqual(['js:c']);
});

test('a handler is a function', () => {
  expect(() => onBlocked()).toThrow('onBlocked takes a function');
});
