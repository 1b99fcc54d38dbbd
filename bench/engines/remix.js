import { html } from '@remix-run/html-template';
import { pages } from './plain-tag.js';

export default pages(html, String);
