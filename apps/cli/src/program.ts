import { isMainThread } from 'node:worker_threads';

void (isMainThread ? import('./main') : import('./worker'));
