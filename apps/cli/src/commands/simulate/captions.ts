import type { Screen } from '@screen/structure';
import { describeScreen } from '../../engine/labels';
import type { Flags } from './flags';
import type { Source } from './source';

/** The screen that was drawn, and the seed that draws it again. */
interface Drawn {
  readonly screen: Screen;
  readonly seed: number;
}

export function describe({ link }: Source, { screen, seed }: Drawn): string {
  const scale = link ? `, dim ${screen.dim}, Fresnel scale ${rounded(link.channels[0].fresnelScale)} m` : '';
  const layers = link?.channels[0].twoDimensional.layers;
  const strength = layers ? `${layers.length + 1} screens` : `U ${rounded(screen.U)}`;
  return `seed ${seed}, ${strength}${scale}`;
}

export const AVERAGED =
  'the intensity is averaged over the aperture and the source; the phase is that at their centres, and re and im are made of the two';

/** What a changing geometry approximates. */
export function describeScreens(screens: number): string {
  return (
    `the geometry changes, so ${screens} independent screens are joined with no jump: each has the S4 and the ` +
    'decorrelation time of its link to about 5 %, and the phase keeps no memory of the screen before'
  );
}

export function title(flags: Flags, { link }: Source, { screen, seed }: Drawn): string {
  const layers = link?.channels[0].twoDimensional.layers;
  const what = layers ? `${layers.length + 1} screens` : describeScreen({ ...flags, U: rounded(screen.U) });
  return [flags.preset, what, `seed ${seed}`].filter(Boolean).join(', ');
}

export function rounded(value: number): number {
  return Number(value.toPrecision(4));
}
