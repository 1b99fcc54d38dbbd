export { fileHandler, type FileHandler, type FileOptions } from './file-handler.js';
export { send } from './send.js';
