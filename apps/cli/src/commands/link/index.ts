import { reportLink } from '@screen/presentation';
import { checkAnswers } from '../../engine/answers';
import { type Context, defineCommand } from '../../frame/command';
import { RANGE_SYNTAX } from '../../frame/ranges';
import { writePlot } from '../../plot';
import { checkCurves, rangeFigure, spectraFigure } from './figures';
import { type LinkFlags, linkCommandFlags } from './flags';
import { plottedSpectra, solveSpectra } from './spectra';
import { mapSteps, solveSteps } from './steps';
import { checkReports, writeReports, writeSpectra } from './write';

export default defineCommand({
  description:
    'Scintillation on a real link: S4, the decorrelation time and the normalised screen for each carrier, ' +
    'or the temporal spectrum. Give a carrier, one strength and, with --ckl or --cp, an index. ' +
    `Any measure may be a range, ${RANGE_SYNTAX}, such as 200MHz..2GHz:20:log.`,
  flags: linkCommandFlags,
  takesRanges: true,
  examples: [
    [
      'GPS through an equatorial bubble',
      '--frequency L1,L2,L5 --ckl 1.63e35 --index1d 3.26 --outer-scale 10km --axial-ratio 50 --elevation 40 --azimuth 120 --dip -20 --drift 100m/s',
    ],
    [
      'against elevation, with a plot',
      '--frequency 250MHz --ckl 1e33 --index1d 3 --drift 100m/s --elevation 10..90:17 --plot elevation.svg',
    ],
    [
      'the fade margin of a laser link',
      '--wavelength 1550nm --cn2l 2e-12 --distance 10km --drift 20m/s --aperture 20cm --availability 99,99.9',
    ],
    [
      'a laser along a uniform path',
      '--wavelength 1550nm --cn2 1e-16 --path-length 1km --wave spherical --wind 5m/s',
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
      'the temporal spectrum',
      '--frequency L1 --ckl 1e34 --index1d 3 --drift 100m/s --spectrum 0.01..10:31:log',
    ],
  ],
  async run(context) {
    const { spectrum, plot } = context.flags;
    if (plot) checkCurves(context);
    await (spectrum ? giveSpectra(context, spectrum) : giveReports(context));
  },
});

async function giveReports(context: Context<LinkFlags>): Promise<void> {
  const solved = await solveSteps(context, (opened, warnings) => {
    const [report] = [...reportLink(opened.link, opened.request)].slice(-1);
    warnings.push(...report.warnings);
    return report;
  });
  // Before any output, since a link without a velocity has no spectrum.
  const figure =
    context.flags.plot &&
    (context.ranges?.length
      ? rangeFigure(solved)
      : spectraFigure(mapSteps(solved, ({ opened }) => plottedSpectra(opened))));
  await writeReports(context, solved);
  checkReports(
    context,
    solved.steps.map(({ result }) => result),
  );
  if (figure) await writePlot(context, figure);
}

async function giveSpectra(context: Context<LinkFlags>, hertz: number[]): Promise<void> {
  const solved = await solveSteps(context, (opened) => solveSpectra(opened, hertz));
  await writeSpectra(context, solved);
  checkAnswers(
    { ...context, flags: { tol: solved.steps[0].opened.request.options.tolerance } },
    solved.steps.flatMap(({ result }) => result.flatMap(({ answers }) => answers)),
  );
  if (!context.flags.plot) return;
  await writePlot(
    context,
    spectraFigure(mapSteps(solved, ({ opened, result }) => plottedSpectra(opened, result))),
  );
}
