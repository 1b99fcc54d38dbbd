import { html } from 'hono/html';
import { pages } from './plain-tag.js';

export default pages(html, (result) => result.toString());
