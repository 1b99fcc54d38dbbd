import { expect } from 'vitest';
import { html, uniqueId } from 'thunkhtml';
import { send } from 'thunkhtml/node';
import { browserTest } from '../support/browser.js';
import { sendLibrary } from '../support/libraries.js';
import { serve } from '../support/server.js';

const field = (name) =>
  uniqueId((id) => html`<label for="${id}">${name}</label><input id="${id}" name="${name}" />`);
const form = (number) => html`<form>${field(`first${number}`)}${field(`last${number}`)}</form>`;

browserTest.for(['htmx2', 'htmx4'])(
  'after %s swaps a form in twice, each label focuses its own input',
  async (htmx, { page }) => {
    let forms = 0;
    const origin = await serve((req, res) => {
      if (sendLibrary(req, res)) return;
      if (req.url === '/form') return send(res, form(++forms));
      send(
        res,
        html`<!doctype html><script src="/${htmx}"></script>
          <main>${form(0)}</main>
          <button hx-get="/form" hx-target="main" hx-swap="beforeend">Add</button>`,
      );
    });
    await page.goto(origin);
    for (const number of [1, 2]) {
      await page.click('button');
      await page.waitForSelector(`[name=last${number}]`);
    }
    const labels = await page.locator('label').all();
    expect(labels).toHaveLength(6);
    for (const label of labels) {
      await label.click();
      expect(await page.evaluate('document.activeElement.name')).toBe(await label.innerText());
    }
  },
);
