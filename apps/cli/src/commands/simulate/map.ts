import { InputError, requireNumber } from '@screen/core';
import { needsOuterScale } from '@screen/core/internal';
import type { FieldMap } from '@screen/scintillation';
import type { Context } from '../../frame/command';
import { writePlot } from '../../plot';
import { AVERAGED, describe, rounded, title } from './captions';
import { type Format, type Rows, writeSamples } from './encode';
import { mapFigure } from './figures';
import { DEFAULT_PIXEL, type Flags } from './flags';
import type { Source } from './source';

/** A map is in the unit of its pixel: Fresnel scales, or metres at the receiver. */
export async function writeMap(
  context: Context<Flags>,
  source: Source,
  format: Format,
  sides: NonNullable<Flags['map']>,
): Promise<void> {
  const { flags } = context;
  const { names } = source;
  const { seed, screenPhase } = flags;
  const { size = DEFAULT_PIXEL, inMetres = false } = flags.pixel ?? {};
  const pixel = inMetres ? inFresnelScales(size, source) : size;
  const map = { ...source.map({ ...sides, pixel, seed, screenPhase }), pixel: size };
  for (const warning of source.link?.warnings ?? []) context.warn(warning);
  if (names.length > 0 && needsOuterScale(map.screen, source.link?.medium ?? flags.medium)) {
    context.warn(
      'a spectrum this steep refracts the carriers apart without limit, so how far their patterns are shifted ' +
        'depends on the size of the map; an outer scale cures it',
    );
  }
  context.note(
    `${describe(source, map)}, ${map.columns} by ${map.rows} pixels of ${size} ${inMetres ? 'm' : 'Fresnel scales'}`,
  );
  const layout = { places: ['x', 'y'], names, shape: [map.rows, map.columns], screenPhase };
  await writeSamples(context, format, layout, rowsOf(map));
  if (source.isAveraged) context.note(AVERAGED);
  if (flags.plot)
    await writePlot(context, mapFigure(map, names, title(flags, source, map), inMetres ? 'm' : 'ρ_{F}'));
}

function inFresnelScales(metres: number, { link }: Source): number {
  if (!link) {
    throw new InputError(
      '--pixel has a unit, which needs a link: on a normalised screen it is in Fresnel scales',
    );
  }
  const scale = link.channels[0].fresnelScale * link.magnification;
  const because = `in m; the Fresnel scale at the receiver is ${rounded(scale)} m`;
  return (
    requireNumber('--pixel', metres, { min: rounded(2e-6 * scale), max: rounded(500 * scale), because }) /
    scale
  );
}

function* rowsOf({ columns, rows, pixel, carriers }: FieldMap): Generator<Rows> {
  const x = Float64Array.from({ length: columns }, (_, column) => column * pixel);
  for (let row = 0; row < rows; row++) {
    const cut = (values: Float64Array) => values.subarray(row * columns, (row + 1) * columns);
    yield {
      places: [x, new Float64Array(columns).fill(row * pixel)],
      carriers: carriers.map(({ intensity, phase, re, im, screenPhase }) => ({
        intensity: cut(intensity),
        phase: cut(phase),
        re: cut(re),
        im: cut(im),
        screenPhase: screenPhase && cut(screenPhase),
      })),
    };
  }
}
