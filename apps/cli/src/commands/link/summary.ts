import type { Cell } from '@screen/formats';
import { carrierName } from '@screen/link/internal';
import type { Answer, Channel, Link } from '@screen/scintillation';
import { type Output, outputFormat, writeRows } from '../../frame/output';

/** What is known of one carrier. */
export interface Result {
  link: Link;
  channel: Channel;
  /** Of the screen that was solved. */
  dim: number;
  s4: Answer;
  time: Answer | undefined;
}

const FIELDS: [name: string, unit: string, read: (result: Result) => Cell][] = [
  ['frequency', 'Hz', ({ channel }) => channel.frequency],
  ['wavelength', 'm', ({ channel }) => channel.wavelength],
  ['screen_distance', 'm', ({ link }) => link.screenDistance],
  ['zenith_angle', 'deg', ({ link }) => link.zenithAngle],
  ['fresnel_scale', 'm', ({ channel }) => channel.fresnelScale],
  ['G', '', ({ link }) => link.enhancement],
  ['projected_axial_ratio', '', ({ link }) => link.projectedAxialRatio],
  ['effective_velocity', 'm/s', ({ link }) => link.effectiveVelocity],
  ['fresnel_time', 's', ({ channel }) => channel.oneDimensional.fresnelTime],
  ['U_2d', '', ({ channel }) => channel.twoDimensional.screen.U],
  ['U_1d', '', ({ channel }) => channel.oneDimensional.screen.U],
  ['mu0', '', ({ channel }) => channel.oneDimensional.screen.mu0],
  ['mu_outer', '', ({ channel }) => channel.oneDimensional.screen.muOuter],
  ['mu_inner', '', ({ channel }) => channel.oneDimensional.screen.muInner],
  ['dim', '', ({ dim }) => dim],
  ['regime', '', ({ s4 }) => s4.regime],
  ['s4', '', ({ s4 }) => s4.value],
  ['s4_error', '', ({ s4 }) => s4.error],
  ['decorrelation_time', 's', ({ time }) => time?.value],
  ['decorrelation_time_error', 's', ({ time }) => time?.error],
  ['converged', '', ({ s4, time }) => s4.converged && (time?.converged ?? true)],
  ['solver', '', ({ s4 }) => s4.solver],
];

/** A row for each carrier. That is too wide for a terminal, so a table has a column for each, and units. */
export function writeSummary(context: Output, results: Result[]): Promise<void> {
  if (outputFormat(context) !== 'table') {
    const rows = results.map((result) => FIELDS.map(([, , read]) => read(result)));
    return writeRows(
      context,
      FIELDS.map(([name]) => name),
      rows,
    );
  }
  const rows = FIELDS.filter(([, , read]) => read(results[0]) !== undefined).map(([name, unit, read]) => {
    const shown = (cell: Cell) => (name.endsWith('_error') ? Number(cell).toExponential(1) : cell);
    return [name, unit, ...results.map(read).map(shown)];
  });
  return writeRows(
    context,
    ['quantity', 'unit', ...results.map(({ channel }) => carrierName(channel.frequency))],
    rows,
  );
}
