import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli, json, refusal, scratchFile, scratchFolder } from './cli';

const BRAZIL = 'link --frequency L1 --height 350km --ckl 1.63e35 --index1d 3.26 --axial-ratio 50';

describe('link', () => {
  it('gives the normalised screen, and the S4 and decorrelation time that it has', async () => {
    const [row] = await json(`${BRAZIL} --drift 69m/s --dim 1`);
    const { s4 } = await json(`s4 --U ${row.U_1d} --p 3.26`);
    const { correlation_length } = await json(`correlation --U ${row.U_1d} --p 3.26`);
    expect(row).toMatchObject({ frequency: 1575.42e6, dim: 1, converged: true });
    expect(row.U_1d).toBeCloseTo(0.165, 3);
    expect(row.G).toBeCloseTo(1, 12);
    expect(row.fresnel_time).toBeCloseTo(row.fresnel_scale / 69, 12);
    expect(row.s4).toBeCloseTo(s4, 6);
    expect(row.decorrelation_time).toBeCloseTo(correlation_length * row.fresnel_time, 5);
  });

  it('solves the elongated two-dimensional screen by default, which an oblique ray sees almost as a line', async () => {
    const oblique = `${BRAZIL} --elevation 40 --azimuth 120 --dip -20 --drift 100,20 --tol 1e-3`;
    const [[plane], [line]] = [await json(oblique), await json(`${oblique} --dim 1`)];
    expect(plane.dim).toBe(2);
    expect(plane.s4 / line.s4).toBeCloseTo(1, 2);
    expect(plane.decorrelation_time / line.decorrelation_time).toBeCloseTo(1, 2);
  }, 60_000);

  it('takes the projection of the plane as the line of two components', async () => {
    const link = 'link --frequency 244MHz --ckl 1e31 --index1d 2.2,3.8 --break-scale 400m --axial-ratio 1000';
    const { stdout, stderr } = await cli(`${link} --dim 1 --format json`);
    expect(JSON.parse(stdout)[0].s4).toBeCloseTo(0.0394264, 7);
    expect(stderr).toBe('');
  });

  it('says how far off the line is for round irregularities', async () => {
    const { stderr } = await cli('link --frequency L1 --ckl 1.63e35 --index1d 3.26 --elevation 45 --dim 1');
    expect(stderr).toMatch(/^warning: .* S4 is 32\.6 % too low/);
  });

  it('gives the decorrelation time at any level', async () => {
    const [row] = await json(`${BRAZIL} --drift 69m/s --dim 1 --level 1/e`);
    const { correlation_length } = await json(`correlation --U ${row.U_1d} --p 3.26 --level 1/e`);
    expect(row.decorrelation_time).toBeCloseTo(correlation_length * row.fresnel_time, 5);
  });

  it('warns of a thick layer', async () => {
    const { stderr } = await cli('link --wavelength 1550nm --cn2 1e-15 --thickness 1km --distance 1km');
    expect(stderr).toMatch(/^warning: the layer is not thin/);
  });

  it('uses the grid of --fft', async () => {
    const [row] = await json(`${BRAZIL} --dim 1 --fft size=1024,realisations=8 --tol 0.1`);
    expect(row.solver).toBe('fft');
  });

  it('gives a row for each carrier, and no times without a velocity', async () => {
    const rows = await json('link --wavelength 500nm,1.55um --cn2l 1e-15 --height 10km');
    expect(rows.map(({ decorrelation_time }) => decorrelation_time)).toEqual([null, null]);
    expect((rows[0].s4 / rows[1].s4) ** 2 / 3.1 ** (7 / 6)).toBeCloseTo(1, 2);
  });

  it('gives a two-sided temporal spectrum whose integral is S4²', async () => {
    const link = `${BRAZIL} --drift 69 --dim 1`;
    const rows = await json(`${link} --spectrum 1e-5..1e2:1401:log`);
    const step = Math.log(1e7) / 1400;
    const variance = rows.reduce((sum, row) => sum + 2 * step * row.fluctuation_frequency * row.spectrum, 0);
    expect(variance / (await json(link))[0].s4 ** 2).toBeCloseTo(1, 3);
  });

  it('shows a terminal S4 first, in a column for each carrier, and the rest with --all', async () => {
    const link = 'link --frequency L1,244MHz --ckl 1e33 --index2d 4 --dim 1';
    const { stdout } = await cli(link, { terminal: true });
    expect(stdout).toMatch(/^ +L1 +244 MHz\nS4 +0\.0\d+ ± \de-\d+ +0\.\d+ ± /);
    expect(stdout).not.toContain('screen_distance');
    const all = await cli(`${link} --all`, { terminal: true });
    expect(all.stdout).toMatch(/\nfresnel_scale \(m\) +102\.957\d* +261\.61\d*\n/);
    expect((await cli(`${link} --format table`)).stdout).toMatch(/^quantity +unit +L1 +244 MHz\nfrequency /);
  });

  it('gives each step of a range what that value alone gives, and adds a column in SI units', async () => {
    const link = 'link --frequency L1 --ckl 1e34 --index1d 3 --dim 1';
    const rows = await json(`${link} --elevation 30,90 --height 200..400km:3`);
    expect(rows.map(({ elevation, height }) => `${elevation} ${height}`)).toEqual(
      [30, 90].flatMap((elevation) => [2e5, 3e5, 4e5].map((height) => `${elevation} ${height}`)),
    );
    const [alone] = await json(`${link} --elevation 30 --height 300km`);
    expect(rows[1]).toEqual({ ...alone, elevation: 30, height: 3e5 });
  });

  it('takes a range of frequencies as the carriers of one link, and draws against it', async () => {
    const path = join(scratchFolder(), 'range.svg');
    const link = 'link --cp 1e-4 --index1d 3 --dim 1 --frequency';
    expect(await json(`${link} 200MHz..20GHz:3:log --plot ${path}`)).toEqual(
      await json(`${link} 200MHz,2GHz,20GHz`),
    );
    expect(readFileSync(path, 'utf8')).toContain('Frequency (MHz)');
  });

  it('draws the temporal spectrum', async () => {
    const path = join(scratchFolder(), 'spectrum.svg');
    await json(`${BRAZIL} --drift 69 --dim 1 --plot ${path}`);
    expect(readFileSync(path, 'utf8')).toContain('Frequency (Hz)');
  });

  it.each([
    ['--frequency L1 --ckl 1e34 --p 3', /--p has two meanings.*index1d.*index2d/],
    ['--frequency L1 --ckl 1e34 --index1d 3 --elevation -4', /^--elevation = -4 .*horizon/],
    ['--frequency 12parsnips --ckl 1e34 --index1d 3', /^--frequency = "12parsnips" has an unknown unit/],
    ['--frequency L1 --ckl 1e34 --index1d 3 --elevation 10..90', /^--elevation = "10..90" .*FROM..TO:COUNT/],
    [
      '--frequency L1 --ckl 1e34 --index1d 3 --elevation 1km..2km:3',
      /^--elevation = "1km" has a unit of length/,
    ],
    ['--frequency L1 --ckl 1e34 --index1d 3 --elevation 90..-10:3', /^--elevation = -10 .*horizon/],
    ['--wavelength 500nm --cn2 1e-16 --height 5km', /thickness go together/],
    ['--frequency L1 --ckl 1e34 --index1d 3 --spectrum 1', /need a velocity/],
  ])('refuses %s', async (flags, message) => {
    expect(await refusal(`link ${flags}`)).toMatch(message);
  });
});

describe('link through layers', () => {
  const LIGHT = 'link --wavelength 1550nm';

  it.each([
    'Height (km);Cn2L;wind_speed [km/h];wind_direction\n0;3e-15;18;270\n11;4e-16;108;180\n',
    'altitude_km,cn2,dh,u,v\n0,3e-17,100,5,0\n11,4e-19,1000,0,30\n',
  ])('takes a profile as it takes lists: %j', async (table) => {
    const [listed] = await json(
      `${LIGHT} --height 0,11km --cn2l 3e-15,4e-16 --wind 5,30 --wind-direction 270,180`,
    );
    const [row] = await json(`${LIGHT} --profile ${scratchFile('profile.csv', table)}`);
    expect(row).toMatchObject({ solver: 'weak', regime: 'weak', converged: true });
    for (const name of ['s4', 'decorrelation_time', 'r0', 'isoplanatic_angle', 'fresnel_scale'])
      expect(row[name] / listed[name]).toBeCloseTo(1, 9);
  });

  it('describes the one screen that has the same Rytov variance and r0', async () => {
    const [path] = await json(`${LIGHT} --cn2 1e-17 --path-length 1km`);
    const [thin] = await json(`${LIGHT} --cn2l 1e-14 --distance ${path.screen_distance}`);
    for (const name of ['rytov_variance', 'r0', 'U_2d']) expect(path[name] / thin[name]).toBeCloseTo(1, 9);
  });

  it.each([
    [`${LIGHT} --distance 2000,500 --cn2l 2e-11`, /unequal length/],
    [`${LIGHT} --profile hv75`, /no such file.*hv57/],
    [`${LIGHT} --profile examples/published-screens.csv`, /needs a column height or distance/],
    ['fit examples/simulated-record.csv --frequency L1 --height 350km,110km', /only link and simulate/],
    [
      'sky --station 0,0 --time 2024-10-11T04:00 --geostationary 10 --frequency L1 --ckl 1e33 --index1d 3 --thickness 100km',
      /only link and simulate/,
    ],
  ])('refuses %s', async (command, message) => {
    expect(await refusal(command)).toMatch(message);
  });
});
