import type { Reader } from '../file/reader';
import { csv } from './csv';
import { ismr } from './ismr';
import { sbf2ismrRaw } from './sbf2ismr-raw';

/** In the order in which they are asked. */
export const READERS: readonly Reader[] = [ismr, sbf2ismrRaw, csv];
