import { LineError, lineWarnings, linkTolerance } from '@screen/link/internal';
import { reportLink, temporalSpectrumFigure } from '@screen/presentation';
import { type Channel, createLink, defaultRegistry, temporalSpectrum } from '@screen/scintillation';
import { loadEngine, solverFlags } from '../../engine';
import { checkAnswers } from '../../engine/answers';
import { levelFlag } from '../../engine/level';
import { defineCommand } from '../../frame/command';
import { choiceFlag, group, numbersFlag } from '../../frame/flag';
import { LIST_SYNTAX, logSpaced } from '../../frame/numbers';
import { outputFlags } from '../../frame/output';
import { plotOptionFor, writePlot } from '../../plot';
import { fullLinkFlags, hasAny, linkFlags, readLinkOptions } from '../link-flags';
import { placeFlags } from '../place-flags';
import { checkReport, writeSpectra, writeSummary } from './write';

/** Finer than any geometry is known, and several times as fast as the usual default. */
const ELONGATED_TOLERANCE = 1e-4;

export default defineCommand({
  description:
    'Scintillation on a real link: the normalised screen, S4 and the decorrelation time for each carrier, ' +
    'or the temporal spectrum. Give a carrier, one strength and, with --ckl or --cp, an index.',
  flags: {
    ...fullLinkFlags,
    ...placeFlags,
    p: { ...linkFlags.index1d, help: 'refused, since it has two meanings: give --index1d or --index2d' },
    ...group('The result', {
      dim: choiceFlag(
        ['1', '2'],
        'solve the screen itself (2, the default) or its one-dimensional equivalent',
      ),
      level: levelFlag,
      spectrum: numbersFlag(
        'HERTZ',
        `give the two-sided temporal spectrum at these frequencies: ${LIST_SYNTAX}`,
        { above: 0 },
      ),
    }),
    ...solverFlags,
    tol: {
      ...solverFlags.tol,
      help: 'the relative tolerance (default 1e-6; 1e-4 if elongated or with an aperture; 1e-2 for layers)',
    },
    ...outputFlags,
    ...plotOptionFor('draw the temporal spectrum'),
  },
  examples: [
    [
      'GPS through an equatorial bubble',
      '--frequency L1,L2,L5 --ckl 1.63e35 --index1d 3.26 --axial-ratio 50 --elevation 40 --azimuth 120 --dip -20 --drift 100m/s',
    ],
    [
      'a geostationary beacon, from a place and a time',
      '--station -12,-77 --time 2024-10-11T04:00 --geostationary -100 --frequency 250MHz --ckl 1e33 --index1d 3 --axial-ratio 50 --drift 100m/s',
    ],
    [
      'two components at VHF, on the one-dimensional screen, with a plot',
      '--frequency 244MHz --ckl 1e35 --index1d 2.2,3.8 --break-scale 950m --axial-ratio 50 --effective-velocity 80m/s --dim 1 --plot spectrum.svg',
    ],
    [
      'starlight through a layer at 10 km',
      '--wavelength 500nm,1.55um --cn2l 1e-13 --height 10km --drift 30m/s',
    ],
    [
      'a laser along a uniform path',
      '--wavelength 1550nm --cn2 1e-16 --path-length 1km --wave spherical --wind 5m/s',
    ],
    [
      'the temporal spectrum',
      '--frequency L1 --ckl 1e34 --index1d 3 --drift 100m/s --spectrum 0.01..10:31:log',
    ],
  ],
  async run(context) {
    const { flags } = context;
    const described = await readLinkOptions(flags, context.warn);
    const placed = hasAny(flags, placeFlags)
      ? await (await import('../place-link')).placeLink(context, undefined, described)
      : undefined;
    const given = placed?.options ?? described;
    const link = createLink(given);
    const isLine = flags.dim === '1';
    const scanned = (channel: Channel) => (isLine ? channel.oneDimensional : channel.twoDimensional);
    const tol =
      flags.tol ??
      Math.max(
        linkTolerance(scanned(link.channels[0])),
        !isLine && link.projectedAxialRatio > 1 ? ELONGATED_TOLERANCE : 0,
      );
    const { solver, fft, plugin } = flags;
    const { options } = await loadEngine({ solver, fft, plugin, tol }, context.warn);
    const lineError = new LineError(link, defaultRegistry.solve, link.effectiveVelocity !== undefined);
    if (placed) context.note(placed.note);
    for (const warning of [
      ...(placed?.warnings ?? []),
      ...link.warnings,
      ...(isLine ? lineWarnings(lineError) : []),
    ])
      context.warn(warning);

    const hertz = flags.spectrum ?? (flags.plot && plottedFrequencies(link.channels[0]));
    const spectra = hertz
      ? link.channels.map((channel) => ({
          channel,
          at: hertz,
          answers: temporalSpectrum(scanned(channel), hertz, options),
        }))
      : [];
    if (flags.spectrum) {
      await writeSpectra(context, spectra);
      checkAnswers(
        { ...context, flags: { tol } },
        spectra.flatMap(({ answers }) => answers),
      );
    } else {
      const [report] = [...reportLink(link, { ...flags, given, dim: isLine ? 1 : 2, options })].slice(-1);
      report.warnings.forEach(context.warn);
      await writeSummary(context, report);
      checkReport(context, report);
    }
    if (flags.plot) await writePlot(context, temporalSpectrumFigure(spectra));
  },
});

/** From μ = 0.03 to 100. Without a velocity the range is never used: `temporalSpectrum` says what is missing. */
function plottedFrequencies({ oneDimensional: { fresnelTime = 1 } }: Channel): number[] {
  const unit = 1 / (2 * Math.PI * fresnelTime);
  return logSpaced(0.03 * unit, 100 * unit, 240);
}
