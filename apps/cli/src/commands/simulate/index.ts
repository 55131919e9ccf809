import { InputError } from '@screen/core';
import { defineCommand } from '../../frame/command';
import { hasAny } from '../link-flags';
import { placeFlags } from '../place-flags';
import { chooseFormat } from './encode';
import { simulateFlags, TIME_FLAGS } from './flags';
import { writeMap } from './map';
import { writeSignal } from './signal';
import { readSource, refuseTogether } from './source';

export default defineCommand({
  description:
    'A simulated signal behind one random screen: rows of time, intensity, unwrapped phase and the complex field. ' +
    'Describe the screen by its parameters, by a preset, by a target S4 or as a link. ' +
    'With several frequencies, the screen is that of the first. With a place and a time, each source in view has a record.',
  flags: simulateFlags,
  essentials: ['time', 'satellite', 'x', 'y', 'intensity*', 'phase*'],
  examples: [
    ['a minute at 50 Hz', '--U 2 --p 3 --samples 3000 --rate 50 --fresnel-time 1 --seed 1'],
    [
      'three GPS bands through one screen',
      '--preset strong --frequency L1,L2,L5 --plot signal.png -o signal.csv',
    ],
    [
      'a given S4 and decorrelation time, with noise',
      '--s4 0.8 --decorrelation-time 0.5 --cn0 42 -o signal.npy',
    ],
    ['a link', '--frequency L1 --ckl 5e35 --index1d 3.3 --axial-ratio 50 --elevation 40 --drift 100m/s'],
    [
      'an aircraft that flies east under a geostationary satellite',
      '--station -12,-77,10km --station-velocity 250 --time 2024-10-11T04:00 --geostationary -100 --frequency L1 --ckl 5e35 --index1d 3.3 --axial-ratio 50',
    ],
    [
      'a laser into a 20 cm telescope',
      '--wavelength 1550nm --cn2l 2e-12 --distance 10km --drift 20m/s --aperture 20cm --rate 2kHz --duration 2',
    ],
    ['for a software radio', '--preset intermediate --rate 2.6MHz --duration 10 -o channel.cf32'],
    ['the fades of an hour', '--preset strong --duration 1h --rate 100 --fades'],
    ['a map', '--map 512 --U 3 --p 3.67 --axial-ratio 3 --plot map.png -o map.npy'],
    [
      'two bands and their screen, in metres',
      '--frequency L1,L5 --ckl 5e35 --index1d 3 --outer-scale 20km --map 256 --pixel 20m --screen-phase --plot bands.png -o bands.npy',
    ],
  ],
  async run(context) {
    const { flags } = context;
    refuseTogether(flags, 'map', TIME_FLAGS, 'a map has no time');
    refuseTogether(flags, 'samples', ['duration']);
    refuseTogether(flags, 'fades', ['screenPhase'], 'fade statistics are of intensity alone');
    if (flags.pixel !== undefined && !flags.map) throw new InputError('--pixel needs --map');
    if (flags.threshold && !flags.fades) throw new InputError('--threshold needs --fades');
    const format = chooseFormat(context);
    if (hasAny(flags, placeFlags)) return (await import('./sky')).simulateSky(context, format);
    const source = await readSource(context);
    await (flags.map ? writeMap(context, source, format, flags.map) : writeSignal(context, source, format));
  },
});
