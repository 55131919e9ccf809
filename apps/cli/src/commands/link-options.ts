// From the flags of a link to what `createLink` takes: lists are split, and files and plug-ins are loaded.
import { InputError } from '@screen/core';
import type { LayeredLinkOptions } from '@screen/link';
import { PROFILES } from '@screen/link/internal';
import type { FlagValues } from '../frame/flag';
import type { fullLinkFlags } from './link-flags';

type Flags = FlagValues<typeof fullLinkFlags> & { plugin?: string[] };

const TEXT_LISTS = ['height', 'distance', 'thickness', 'cn2l', 'cn2', 'r0'] as const;

/** `warn` is told of the columns of a profile that look as if they should be used, and are not. */
export async function readLinkOptions(
  flags: Flags,
  warn?: (message: string) => void,
): Promise<LayeredLinkOptions> {
  const lists = TEXT_LISTS.filter((key) => flags[key]?.includes(',')).map((key) => [
    key,
    flags[key]?.split(','),
  ]);
  return {
    ...flags,
    ...Object.fromEntries(lists),
    profile: await readProfileFlag(flags.profile, warn),
    model: await readModelFlag(flags),
    modelParameters: Object.fromEntries(flags.param),
  };
}

async function readModelFlag({ model, plugin = [] }: Flags) {
  if (model === undefined || plugin.length === 0) return model;
  const { models } = await (await import('../engine/plugins')).loadPlugins(plugin);
  return models.find(({ definition }) => definition.name === model) ?? model;
}

async function readProfileFlag(text: string | undefined, warn?: (message: string) => void) {
  const name = PROFILES.find((known) => known === text?.toLowerCase());
  if (text === undefined || name) return name;
  const [{ readTable }, { readProfile }, { openFile }] = await Promise.all([
    import('@screen/formats'),
    import('@screen/formats/internal'),
    import('../frame/input'),
  ]);
  const input = await openFile(text).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${error.message}; the profiles that need no file are ${PROFILES.join(' and ')}`);
  });
  try {
    const { rows, unused } = await readProfile(await readTable(input));
    const missed = unused.filter((column) => /wind|speed|vel|dir|thick/i.test(column));
    if (missed.length > 0) {
      warn?.(
        `${JSON.stringify(text)}: ${missed.map((each) => JSON.stringify(each)).join(', ')} not used; name such columns ` +
          'wind_speed and wind_direction, or wind_east and wind_north, or thickness',
      );
    }
    return rows;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${JSON.stringify(text)}: ${error.message}`);
  }
}
