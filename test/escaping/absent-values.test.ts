import { expect, test } from 'vitest';
import { attrs, html } from 'thunkhtml';
import { watchBlocked } from '../support/blocked.js';
import { attributes, template } from '../support/markup.js';

test.each([
  ['<p aria-label="§">', undefined],
  ['<p aria-describedby="§">', undefined],
  ['<p aria-controls="§">', undefined],
  ['<p aria-valuenow="§">', undefined],
  ['<p aria-live="§">', undefined],
  ['<p aria-expanded="§">', 'false'],
  ['<p aria-pressed="§">', 'false'],
  ['<p aria-invalid="§">', 'false'],
  ['<p aria-current="§">', 'false'],
  ['<math><mo stretchy="§">', 'false'],
  ['<math><mover accent="§">', 'false'],
  ['<math displaystyle="§">', 'false'],
  ['<my-list separator="§">', undefined],
])('false in %s gives %s', (source, expected) => {
  expect(Object.values(attributes(`${template(source)(false)}`))[0]).toBe(expected);
});

test.each([
  '<input switch="§">',
  '<input webkitdirectory="§">',
  '<iframe credentialless="§"></iframe>',
])('0 turns %s off', (source) => {
  expect(attributes(`${template(source)(0)}`)).toEqual({});
  expect(Object.values(attributes(`${template(source)(1)}`))).toEqual(['']);
});

test('an option whose value is null submits an empty string, not its text', () => {
  for (const value of [null, undefined])
    expect(attributes(`${html`<option value="${value}">Choose</option>`}`)).toEqual({ value: '' });
  expect(attributes(`${html`<option ${attrs({ value: null })}></option>`}`)).toEqual({ value: '' });
});

test('an option that is given no value prop still submits its text', () => {
  expect(attributes(`${html`<option ${attrs({ value: undefined })}>S</option>`}`)).toEqual({});
});

test.each([
  ['<select value="§"></select>', 'm', 'selected='],
  ['<textarea value="§"></textarea>', 'note', '<textarea>${text}</textarea>'],
  ['<select §></select>', attrs({ value: 'm' }), 'selected='],
  ['<textarea§></textarea>', html`value="${'note'}"`, '<textarea>${text}</textarea>'],
])('%s is reported, with the form to write', (source, value, fix) => {
  const events = watchBlocked();
  template(source)(value).toString();
  expect(events).toHaveLength(1);
  expect(events[0].message).toContain('where it has no effect');
  expect(events[0].fix).toContain(fix);
});

test('a value that is absent, or on another element, is not reported', () => {
  const events = watchBlocked();
  html`<select value="${null}"></select><input value="${'a'}" /><x-select value="${'a'}"></x-select>`.toString();
  expect(events).toEqual([]);
});
