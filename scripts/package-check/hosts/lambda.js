// Answers an API Gateway event through serverless-express, and prints the result.
import serverlessExpress from '@codegenie/serverless-express';
import express from 'express';
import { defer, html } from 'thunkhtml';
import { send } from 'thunkhtml/node';

async function* rows() {
  for (let row = 0; row < 2000; row++) yield html`<li>é ${row}</li>`;
}
const later = () => new Promise((resolve) => setTimeout(resolve, 5, 'deferred'));
const PAGES = {
  whole: html`<p>é</p>`,
  streamed: html`<ul>${rows}</ul>${defer(later)}`,
};

const sent = [];
const app = express().get('/:page', (req, res) => sent.push(send(res, PAGES[req.params.page])));
const handler = serverlessExpress({ app });

const ask = (rawPath) =>
  handler(
    {
      version: '2.0',
      rawPath,
      rawQueryString: '',
      headers: {},
      requestContext: { http: { method: 'GET', path: rawPath, sourceIp: '127.0.0.1' } },
    },
    {},
  );

const results = await Promise.all([ask('/whole'), ask('/streamed')]);
await Promise.all(sent);
console.log(JSON.stringify(results));
