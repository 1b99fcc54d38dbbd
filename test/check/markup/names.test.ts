import { describe } from 'vitest';
import { accepts, reports } from '../../support/markup-rules.js';

describe('elements', () => {
  // prettier-ignore
  reports('no-unknown-element', [
    ['<«lable»>a</lable>', 'Did you mean <label>?', { suggestion: '<label>a</label>' }],
    ['<«dvi»>a</dvi>', 'Did you mean <div>?'],
    ['<«h7»>a</h7>', 'from <h1> to <h6>'],
    ['<svg><«cirle» r="1"/></svg>', 'not an element of SVG. Did you mean <circle>?'],
    ['xml`<svg xmlns="http://www.w3.org/2000/svg"><«ract»/></svg>`;', 'Did you mean <rect>?'],
  ]);

  accepts([
    '<buton-group></buton-group><o:p></o:p><widget></widget><marquee>a</marquee>',
    '<math><menclose notation="box"><mi>a</mi></menclose></math>',
    'xml`<feed><titel herf="a">b</titel></feed>`;',
  ]);
});

describe('attributes', () => {
  // prettier-ignore
  reports('no-unknown-attribute', [
    ['<img «scr»="/a" alt="">', 'Did you mean src?', { suggestion: '<img src="/a" alt="">' }],
    ['<td «colpsan»="2">a</td>', 'Did you mean colspan?'],
    ['<b «onclik»="a()">b</b>', 'Did you mean onclick?'],
    ['<svg «veiwBox»="0 0 1 1"></svg>', 'Did you mean viewBox?'],
    ['<span «for»="a">b</span>', 'Move it to <label> or <output>'],
    ['<div «type»="submit">a</div>', '<div> has no type attribute'],
    ['<b «aria-labeledby»="a">b</b>', 'Did you mean aria-labelledby?'],
    ['<b «aria-tooltip»="a">b</b>', 'is not an ARIA attribute'],
    ['<x-a «aria-hiden»="true"></x-a>', 'Did you mean aria-hidden?'],
    ['<b «data-hx-traget»="a">b</b>', 'Did you mean data-hx-target?'],
    ['<b «xh-get»="/">a</b>', 'Did you mean hx-get?'],
    ['<input «x-modle.lazy»="a">', 'of Alpine. Did you mean x-model.lazy?'],
    ['<b «@clcik.once»="a">b</b>', 'Did you mean @click.once?'],
    ['<b «data-signal:a»="1">b</b>', 'of Datastar. Did you mean data-signals:a?'],
    ['<a «up-folow»>a</a>', 'of Unpoly'],
    ['html`<a ${a && html`«traget»="_top"`}>b</a>`;', 'not an attribute of <a>'],
    ['const extra = html`«plceholder»="a"`;', 'Did you mean placeholder?'],
  ]);

  accepts([
    '<div key="a" state="open" css="b" data-test="c" data-signal="d" align="left">e</div>',
    '<my-link herf="a" href="b" className="c"></my-link>',
    '<b hx-target-404="#a" x-tooltip="b" @closed="c" :href="d" data-bind:${e}>f</b>',
    '<a preload="mouseover">a</a><button autocomplete="off">b</button><b role="text">c</b>',
    '<button data-bs-toggle="collapse" href="#a">b</button>',
    '<div type="form" method="patch" action="/a">b</div>',
    'const extra = html`href="/" target="_top"`;',
  ]);
});

describe('JSX', () => {
  // prettier-ignore
  reports('no-jsx-syntax', [
    ['<label «htmlFor»="${a}">b</label>', 'Write for.', { fix: '<label for="${a}">b</label>' }],
    ['<path «strokeWidth»="2"/>', 'Write stroke-width.', { fix: '<path stroke-width="2"/>' }],
    ['<b «ariaLabel»="a">b</b>', 'Write aria-label.', { fix: '<b aria-label="a">b</b>' }],
    ['<textarea «defaultValue»="a"></textarea>', 'the content of a <textarea>'],
    ['<b «dangerouslySetInnerHTML»="${a}"></b>', '${raw(markup)}'],
    ['<input value=«{user.name}»>', 'Write value="${user.name}".'],
    ['<input «{...rest}»>', '${attrs(…)}'],
    ['<«UserCard»></UserCard>', '${UserCard(…)}'],
    ['<><b>a</b>«</>»', 'is a JSX fragment'],
  ]);

  accepts(['<Button tabIndex="0" onClick="a()" x-data={} title="{a}">b</Button>']);
});

describe('values', () => {
  // prettier-ignore
  reports('no-invalid-value', [
    ['<button type="«sumbit»">a</button>', 'Did you mean "submit"?', { suggestion: '<button type="submit">a</button>' }],
    ['<th scope=«column»>a</th>', 'Use "row", "col", "rowgroup" or "colgroup".'],
    ['<button formmethod="«DELETE»">a</button>', 'Browsers send this form with GET.'],
    ['<b role="«note alrt»">a</b>', 'Did you mean "alert"?', { suggestion: '<b role="note alert">a</b>' }],
    ['<b aria-hidden="«yes»">a</b>', 'Use "true" or "false".'],
    ['<option selected="«0»">a</option>', 'turns selected on'],
    ['<b hidden="«false»">a</b>', 'turns hidden on'],
    ['<link rel="«styleshet»">', 'Did you mean "stylesheet"?'],
    ['<a target="«blank»">a</a>', 'Did you mean "_blank"?'],
    ['<b hx-swap="«outerHtml»">a</b>', 'Did you mean "outerHTML"?'],
    ['<video height="«${a}px»"></video>', 'Write height="${…}".', { fix: '<video height="${a}"></video>' }],
    ['<iframe width="«20rem»"></iframe>', 'Write style="width: 20rem".'],
    ['<input maxlength="«ten»">', 'Write a number.'],
  ]);

  accepts([
    '<input type="${a}" dir="RTL" disabled="disabled" required="true" step="any" size="">',
    '<input type="date${a}" inputmode="{{ mode }}" autocomplete="nope">',
    '<iframe width="100%" sandbox="allow-storage-access-by-user-activation"></iframe>',
    '<svg width="1em"></svg><a rel="webmention" target="_${a}">b</a>',
  ]);

  reports('no-ignored-value', [
    ['<select «value»="${a}"></select>', '<option selected='],
    ['<textarea «value»="a"></textarea>', 'as its content'],
  ]);
});
