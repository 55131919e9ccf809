import { InputError } from '@screen/core';
import type { Source as File, TableOptions } from '@screen/formats';
import { readWith } from '@screen/formats/internal';
import type { Source } from '../source';
import { omm } from './omm';
import { rinexNavigation } from './rinex';
import { sp3 } from './sp3';
import type { OrbitReader } from './text';
import { tle } from './tle';
import { yuma } from './yuma';

export interface OrbitOptions extends Pick<TableOptions, 'inputFormat' | 'encoding'> {
  /** Readers of your own, which are asked before the built-in ones. */
  readers?: readonly OrbitReader[];
}

const READERS = [rinexNavigation, sp3, yuma, omm, tle];

const anyOtherText: OrbitReader = {
  name: 'other',
  claims: ({ firstLines }) => firstLines.length > 0,
  read() {
    throw new InputError('this is no orbit file: give RINEX navigation, SP3, a Yuma almanac, TLE or OMM');
  },
};

/** The satellites of an orbit file, whose format is told from its content. */
export async function readOrbits(
  file: File,
  { readers = [], ...options }: OrbitOptions = {},
): Promise<Source[]> {
  const fallback = options.inputFormat ? [] : [anyOtherText];
  const { content, close } = await readWith([...readers, ...READERS, ...fallback], file, options);
  close();
  if (content.length === 0) throw new InputError('the file holds no orbit');
  return content;
}
