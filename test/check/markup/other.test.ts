import { describe } from 'vitest';
import { accepts, reports } from '../../support/markup-rules.js';

describe('labels', () => {
  // prettier-ignore
  reports('no-missing-id', [
    ['<label for="«city»">a</label><input name="city">', 'its name does not count', { suggestion: '<label for="city">a</label><input id="city" name="city">' }],
    ['<label for="«emial»">a</label><input id="email">', 'Did you mean "email"?'],
    ['<label for="«zip»">a</label><input id="row-${a}">', 'Give its control that id.'],
  ]);

  accepts([
    'html`<label for="a">b</label>`; html`<select id="a"></select>`;',
    '<label for="${a}">b</label><label for="c-${d}">e</label>',
    '<label for="row-1">a</label><input id="row-${b}">',
    '<label for="a">b</label><input ${attrs(c)}>',
    '<label for="a">b</label><input :id="c">',
    '<label for="when">a</label>${datePicker({ id: "when" })}',
  ]);
});

describe('images', () => {
  reports('no-missing-alt', [
    ['<«img» src="/a" />', 'has no alt attribute', { suggestion: '<img src="/a" alt="" />' }],
    ['<«img» src="/a" data-alt="b">', 'has no alt attribute'],
  ]);

  accepts([
    '<img alt><img ALT="${a}"><img ${b}><img :alt="c"><img data-attr:alt="$d">',
    '<img aria-hidden="true"><img role="presentation"><img aria-labelledby="a">',
  ]);
});

describe('backslashes', () => {
  // prettier-ignore
  reports('no-dropped-backslash', [
    ['<input pattern="«\\w»+">', 'only w is left', { suggestion: '<input pattern="\\\\w+">' }],
    ['<p>${a}«\\(»b«\\)»</p>', 'Write \\\\( to keep the backslash.'],
    ['<p>«\\f»rac</p>', 'as a form feed'],
    ["<script>alert('it«\\'»s')</script>", "only ' is left"],
    ['js`/a«\\.»b/.test(${c})`;', 'only . is left'],
    ['css`.sm«\\:»flex { top: 0 }`;', 'only : is left'],
  ]);

  accepts([
    '<input pattern="\\\\d\\\\\\\\w">',
    '<p title=\\"a\\">\\`\\${a}\\n\\t\\u00e9\\u{1f600}\\x41\\\n</p>',
    '<p>${/\\d/.test(a)}</p>',
  ]);
});
