import express from 'express';
import type { Renderable } from 'thunkhtml';
import { send } from 'thunkhtml/node';

export const serve = (page: () => Renderable) => express().get('/', (req, res) => send(res, page));
