// The markup and the script with which a stream replaces a fallback.
import { escapeAttribute } from '../escape/html.js';

// An empty <template> is the one element that may stand in a table, a select and an SVG alike.
export const startMarker = (id: string): string => `<template id="${id}s"></template>`;
export const endMarker = (id: string): string => `<template id="${id}e"></template>`;

// The content travels in a comment, and is parsed where its fallback stands: only there do a <tr>
// and a <circle> mean what they should. The script holds no < or &, which SVG would read as markup.
// Scripts in the content are made anew: Chromium 147 does not run parsed ones, and new ones keep their order.
const DEFINITION = `self.thunkhtmlSwap=i=>{
let d=document,[s,e,c]=[..."sec"].map(k=>d.getElementById(i+k)),r=d.createRange(),
t=(c.content||c).firstChild.data.slice(0,-1).replace(/~(.)/g,"$1");
c.remove();d.currentScript?.remove();
if(!s||!e)return;
r.setStartBefore(s);r.setEndBefore(e);r.deleteContents();
if(e.parentNode==d.head)d.body?.prepend(e);
r.selectNode(e);t=r.createContextualFragment(t);
for(s of t.querySelectorAll("script")){
c=d.createElementNS(s.namespaceURI,"script");c.async=false;
for(i of s.attributes)c.setAttributeNode(i.cloneNode());
c.textContent=s.textContent;s.replaceWith(c)}
e.replaceWith(t)};`;

/** `define` adds the function itself, which a render needs once. */
export function swap(id: string, markup: string, define: boolean, nonce?: string): string {
  // `~` quotes the next character. It parts every `--`, without which a comment cannot end.
  const carried = markup.replace(/~|(?<=-)-|^[->]/g, '~$&');
  const script = `<script${nonce ? ` nonce="${escapeAttribute(nonce)}"` : ''}>`;
  return `<template id="${id}c"><!--${carried} --></template>${script}${define ? DEFINITION.replaceAll('\n', '') : ''}thunkhtmlSwap("${id}")</script>`;
}
