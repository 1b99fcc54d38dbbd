import { describe } from 'vitest';
import { accepts, reports } from '../../support/markup-rules.js';

describe('pairs of tags', () => {
  // prettier-ignore
  reports('no-unmatched-tag', [
    ['<nav><«span»>${a}</nav>', 'Add </span> before </nav>.', { suggestion: '<nav><span>${a}</span></nav>' }],
    ['<«form»><input>\n', '<form> is not closed.', { suggestion: '<form><input></form>\n' }],
    ['<«my-card»>a', '<my-card> is not closed.'],
    ['<svg><«path» d="M0 0"></svg>', '<path> is not closed.'],
    ['<code>Set<«T»></code>', 'write &lt; for the < if this is text'],
    ['<html><body><«div»>a</body></html>', 'Add </div> before </body>.'],
    ['\n<div>\n  <«div»>\n    a\n  <div>b</div>\n</div>\n', '<div> is not closed.'],
    ['<div>\n    <«div»>a\n  </div>', '<div> is not closed.'],
    ['\n<«div»>\n  <div>\n    a\n  </div>\n', '<div> is not closed.'],
    ['<b>a</b>«</b>»', '</b> closes nothing', { suggestion: '<b>a</b>' }],
    ['<ol>${items}«</li>»</ol>', 'no <li> is open here'],
    ['<em>a«</i>»', 'does not match the open <em>', { suggestion: '<em>a</em>' }],
    ['<tr><th>a«</td>»</tr>', 'does not match the open <th>'],
    ['<b><i>a«</b>»</i>', 'Close <i> first.', { suggestion: '<b><i>a</i></b>' }],
    ['<input name="a">«</input>»', 'has no content and no end tag', { fix: '<input name="a">' }],
    ['a«</br>»b', 'as a line break', { suggestion: 'a<br>b' }],
    ['<p>😀\\u00e9\r\n\\n${{ a }.a}<«b»></p>', '<b> is not closed.'],
    ['html`<«aside»>`; html`«</nav>»`;', '<aside> is not closed.'],
    ['html`<p><«b»>a</p>`; html`«</b>»`;', '<b> is not closed.'],
  ]);

  accepts([
    '<select><optgroup label="a"><option>a<option>b<optgroup label="b"><option>c</select>',
    '<table><caption>a<colgroup><col><thead><tr><th>a<tbody><tr><td><p>b<td>c</table>',
    '<section><p>a<p>b<ul><li><p>c<li>d</ul></section>',
    '<ruby>a<rp>(<rt>b<rp>)</ruby>',
    '<!doctype html><html><head><meta charset="utf-8"><body><div id="app"><article>',
    '</article></div><script src="/a.js"></script></body>',
    '<${name} id="a">b</${name}><${other}><h${n}>a</h${n}>',
    '<div${attrs(a)}>b</div><DIV>a</div>',
    '<style>a > b { content: "<i>" }</style><title><b></title><!-- </div> -->',
    'const open = html`<fieldset>`; const close = html`</fieldset>`;',
    'html`<li>${a ? html`<b>` : html`<b class="c">`}a${html`</b>`}</li>`;',
    'html`<p><b>a${html`</b>`}</p>`;',
    'html`<ul>${a.map((b) => html`<li>${b}</li>${c && html`</ul><ul>`}`)}</ul>`;',
  ]);
});

describe('self-closing tags', () => {
  // prettier-ignore
  reports('no-self-closing', [
    ['<i class="icon" «/>» Save', 'Write <i></i>.', { fix: '<i class="icon"></i> Save' }],
    ['<x-icon name=${a}«/>»', 'Write <x-icon></x-icon>.', { fix: '<x-icon name=${a}></x-icon>' }],
    ['<span«/>»a</span>', 'Remove the slash.', { fix: '<span>a</span>' }],
    ['<svg><foreignObject><b«/>»</foreignObject></svg>', 'Write <b></b>.', { fix: '<svg><foreignObject><b></b></foreignObject></svg>' }],
  ]);

  accepts([
    '<br/><hr /><${name} />',
    '<svg/><svg><a href="/"/><style/></svg><math><mspace/></math>',
    '<rect width="1"/>',
    'html`<svg>${html`<a href="/"/>`}</svg>`;',
    'xml`<div xmlns="http://www.w3.org/1999/xhtml"><span/></div>`;',
  ]);
});

describe('the syntax of a tag', () => {
  // prettier-ignore
  reports('no-malformed-tag', [
    ['<a «href="»/a class="b">c</a>', 'The value of href has no closing quote'],
    ['<a «href="»/a>b</a> <a href="/c">d</a>', 'The value of href has no closing quote'],
    ['<p id=«a"»>b</p>', 'has no opening quote'],
    ['<p id=«“a”»>b</p>', 'typographic quotes'],
    ['<p «class"a"»>b</p>', 'a missing = or an extra quote'],
    ['<p id="a"«"»>b</p>', 'a missing = or an extra quote'],
    ['<p title="a "«b""»>c</p>', '&quot;'],
    ['<p id="a"«,» lang="en">b</p>', 'with spaces only', { fix: '<p id="a" lang="en">b</p>' }],
    ['<p id="a"«;»lang="en">b</p>', 'with spaces only', { fix: '<p id="a" lang="en">b</p>' }],
    ['«<p» id="a" <b>c</b></p>', '<p has no closing >', { suggestion: '<p id="a"> <b>c</b></p>' }],
    ['<p><b>a«</b»</p>', '</b has no closing >', { suggestion: '<p><b>a</b></p>' }],
    ['<p>a</p «id="b"»>', 'Move them to <p>'],
  ]);

  accepts([
    '<p title="a =" lang=\'en\' data-a="<b c=\'d\'>">1 < 2, 3 <= 4</p >',
    '<a href=/a?b=c title="d"id="e">f</a>',
  ]);

  describe('a template that the tag refuses is left to valid-template', () =>
    accepts(['<div><b class="a', '<div><!-- a', '<div><script>a', '<div><']));
});

describe('duplicates', () => {
  // prettier-ignore
  reports('no-duplicate-attribute', [
    ['<input required name="a" «REQUIRED»>', 'Remove one.', { fix: '<input required name="a">' }],
    ['<a href="/a" «href»="${b}">c</a>', 'browsers ignore the second', { suggestion: '<a href="/a">c</a>' }],
    ['<b id="a-${a}" «id»="a-${b}">c</b>', 'Keep one of them.'],
    ['<b style="top: 0" «style»="left: 0">a</b>', 'in one attribute', { suggestion: '<b style="top: 0; left: 0">a</b>' }],
    ['html`<b ${html`id="a" «id»="b"`}>c</b>`;', 'id is written twice'],
  ]);

  accepts([
    '<b ${a} ${b} x-on:${c}="d" x-on:${e}="f" class="g" :class="h">i</b>',
    '<b class="a" ${attrs(b)} class="c">d</b>',
    '<b class="a" class="b-${c}" title="${d}" title="e">f</b>',
  ]);
});

describe('nesting', () => {
  // prettier-ignore
  reports('no-invalid-nesting', [
    ['<p>a<«ul»><li>b</li></ul></p>', 'Use a <div> instead of the <p>'],
    ['<p><em><«h3»>a</h3></em></p>', 'browsers end the <p> before it'],
    ['<p><em><«ol»><li>a</li></ol></em></p>', 'browsers end the <p> before it'],
    ['<button><span><«button»>a</button></span></button>', 'Move it out of the <button>.'],
    ['<h1><«h2»>a</h2></h1>', '<h2> cannot be inside <h1>'],
    ['<li>a<«li»>b</li></li>', 'a <ul> or an <ol> of its own'],
    ['<form><div><«form»></form></div></form>', 'the form attribute'],
    ['<select><«input»></select>', 'browsers end the <select>'],
    ['<head><«main»></main></head>', 'browsers end the <head>'],
    ['<div><«body»>a</body></div>', 'Browsers ignore <body> inside <div>'],
    ['<tr><«form»><td>a</td></form></tr>', 'browsers leave it empty'],
    ['<table><«x-row»></x-row></table>', 'browsers move it out of the table'],
    ['<tr>${a} «or»\n${b}</tr>', 'Text cannot be directly inside <tr>'],
    ['<div hx-swap-oob="true"><«tr»><td>a</td></tr></div>', 'Put it in <tbody>'],
    ['<svg><g><«span»>a</span></g></svg>', '<foreignObject>'],
    ['html`<tbody>${a.map(() => html`<«p»>b</p>`)}</tbody>`;', 'directly inside <tbody>'],
    ['html`<p>${a ? html`${b && html`<«hr»>`}` : null}</p>`;', '<hr> cannot be inside <p>'],
    ['html`<table>${a || html`«Nothing yet»`}</table>`;', 'Text cannot be directly inside <table>'],
  ]);

  accepts([
    '<span><div>a</div></span><ul><div>b</div></ul><button><h2>c</h2></button>',
    '<p><button><div>a</div></button><object><p>b</p></object></p>',
    '<ul><li><ol><li>a</li></ol></li></ul>',
    '<table><input type="hidden"><input ${attrs(a)}><script></script><!-- a -->${b}</table>',
    '<template><td>a</td></template><hx-partial><tr></tr></hx-partial><${a}><tr></tr></${a}>',
    '<svg><title>a</title><foreignObject><div>b</div></foreignObject></svg>',
    'html`<tbody>${row(html`<div>a</div>`)}</tbody>`;',
    'html`<ul><li>a${html`<li>b`}</ul>`;',
    'html`<tr>${html`</tr><tr>`}</tr>`;',
  ]);
});
