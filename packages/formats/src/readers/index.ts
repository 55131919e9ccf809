import type { Reader } from '../file/reader';
import { cf32 } from './cf32';
import { csv } from './csv';
import { hdf5 } from './hdf5';
import { ismr } from './ismr';
import { lisn } from './lisn';
import { mat5 } from './mat5';
import { novatelBinary } from './novatel-binary';
import { novatelCsv } from './novatel-csv';
import { npy } from './npy';
import { parquet } from './parquet';
import { rinex } from './rinex';
import { sbf2ismrRaw } from './sbf2ismr-raw';
import { scinda } from './scinda';
import { xlsx } from './xlsx';

/** In the order in which they are asked: by a signature, by a name, by the shape of the first rows. */
export const READERS: readonly Reader[] = [
  ...[hdf5, mat5, npy, parquet, xlsx, rinex, cf32, novatelBinary],
  ...[lisn, scinda, novatelCsv, ismr, sbf2ismrRaw, csv],
];
