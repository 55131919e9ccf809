// The command coherence, and σφ from link to invert.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { cli, json, refusal, scratchFolder } from './cli';

const UHF = '--frequency 250MHz --ckl 1e35 --index1d 2.7 --drift 100';

describe('coherence', () => {
  it("gives a link's scales as link does, and curves that pass through them", async () => {
    const [scales] = await json(`coherence ${UHF}`);
    const [link] = await json(`link ${UHF} --dim 2 --tol 1e-2 --coherence`);
    expect(link.coherence_bandwidth / scales.coherence_bandwidth).toBeCloseTo(1, 2);
    const at = async (curve) => (await json(`coherence ${UHF} ${curve}`))[0];
    expect((await at(`--lag ${scales.coherence_length}`)).coherence).toBeCloseTo(Math.exp(-0.5), 9);
    expect((await at(`--time-lag ${scales.coherence_time}`)).coherence).toBeCloseTo(Math.exp(-0.5), 9);
    expect((await at(`--offset ${scales.coherence_bandwidth}`)).frequency_coherence).toBeCloseTo(0.5, 4);
  });

  it.each([
    ['doppler', '1e-4..1e3:57:log', 0.5],
    ['delay', '1e-12..1e-1:89:log', 1],
  ])('gives a %s curve that holds all the power', async (name, range, share) => {
    const rows = (await json(`coherence ${UHF} --${name} ${range}`)).map(Object.values);
    const power = rows.reduce((sum, [, x, y]) => sum + (x * y * Math.LN10) / 8, 0);
    expect(power).toBeCloseTo(share, 2);
  });

  it('says what a weak screen lacks, and still draws it', async () => {
    const plot = join(scratchFolder(), 'field.svg');
    const { stdout, stderr, status } = await cli(
      `coherence --U 0.01 --p 3 --mu-outer 0.3 --format json --plot ${plot}`,
    );
    expect(JSON.parse(stdout)).toMatchObject({ coherence_length: null, coherence_bandwidth: null });
    expect(JSON.parse(stdout).specular_fraction).toBeCloseTo(Math.exp(-1 / 6 / Math.PI), 9);
    expect([status, stderr]).toEqual([
      0,
      expect.stringMatching(/no coherence length.*\n.*no coherence bandwidth/),
    ]);
    expect(readFileSync(plot, 'utf8')).toContain('Delay profile');
  });

  it.each([
    ['--U 1 --p 3', /Give --mu-outer/],
    ['--frequency L1 --ckl 1e34 --index1d 3', /Give an outer scale/],
    ['--frequency L1 --ckl 1e34 --index1d 2.5 --doppler 1', /needs a velocity/],
    ['--frequency 1GHz --scattering-measure 1e-3', /needs the distance/],
    ['--frequency L1 --ckl 1e34 --U 1', /not both/],
    ['--U 1 --p 2 --lag 1 --delay 1', /one curve at a time/],
  ])('refuses %s', async (args, message) => {
    expect(await refusal(`coherence ${args}`)).toMatch(message);
  });
});

describe('σφ', () => {
  it('has a large error in strong scatter, which fails no link', async () => {
    const { stdout, stderr, status } = await cli(`link ${UHF} --tol 1e-2 --format json`);
    const [row] = JSON.parse(stdout);
    expect([status, stderr, row.converged]).toEqual([0, '', true]);
    expect(row.sigma_phi_error).toBeGreaterThan(0.3 * row.sigma_phi);
  });

  it.each([
    ['--s4 0.1 --sigma-phi 0.07919 --p 3', 1],
    ['--s4 0.1 --sigma-phi 0.07919 --p 3 --cutoff 0.2 --solver quadrature', 0.5],
  ])('gives the Fresnel time from %s', async (args, expected) => {
    const [{ fresnel_time, fresnel_time_error }] = (await json(`invert ${args}`)).solutions;
    expect(Math.abs(fresnel_time - expected)).toBeLessThan(fresnel_time_error);
    expect(fresnel_time_error).toBeLessThan(0.01);
  });

  it('is found in a table with its own slopes, and says where it gives no time', async () => {
    const stdin = 's4,Phi60,p\n0.1,0.07919,3\n0.03,0.02,2.6\n1.05,1,3\n0.3,-1,3\n';
    const [weak, ...others] = await json('invert -', { stdin });
    expect(weak.fresnel_time).toBeCloseTo(1, 2);
    expect(others.map((row) => [row.status, row.phase_note])).toEqual([
      ['solved', 'noise'],
      ['solved', 'strong-scatter'],
      ['solved', null],
    ]);
  });

  it('gives back the Fresnel time of a simulated record', async () => {
    const record = await cli('simulate --U 0.1 --p 3 --fresnel-time 0.5 --rate 10 --duration 1h --seed 1');
    const indices = await cli('indices - --window 1h', { stdin: record.stdout });
    const [row] = await json('invert - --p 3', { stdin: indices.stdout });
    // An hour measures σφ to 3 %.
    expect(Math.abs(row.fresnel_time_phase / 0.5 - 1)).toBeLessThan(0.08);
  });

  const ORBITS = `--orbits ${fileURLToPath(new URL('../../../examples/made-up-orbits.csv', import.meta.url))}`;
  const STATION = '--station -12,-77';

  it.each([
    ['--index1d 3 --axial-ratio 50', 0.05],
    ['--index1d 2.6 --outer-scale 5km', 0.15],
  ])(
    'gives back the drift of a link with %s, from an orbit or from rounded angles',
    async (shape, mostError) => {
      const sky = await json(`sky ${STATION} ${ORBITS} --time 2025-03-20T04:00 --duration 20min --step 1min`);
      const { satellite } = sky.findLast(({ elevation }) => elevation > 40);
      const track = sky.filter((row) => row.satellite === satellite);
      const last = track.at(-1);
      const place = `${STATION} ${ORBITS} --time ${last.time} --satellite ${satellite}`;
      const [link] = await json(`link ${place} --frequency L1 --ckl 2e34 ${shape} --drift 150 --tol 1e-3`);
      const invert = async (round, more = '') => {
        const indices = (row) => (row === last ? `${link.s4},${link.sigma_phi}` : ',');
        const lines = track.map(
          (row) => `${row.time},${satellite},${round(row.elevation)},${round(row.azimuth)},${indices(row)}\n`,
        );
        const stdin = `time,satellite,elevation,azimuth,s4,sigma_phi\n${lines.join('')}`;
        return (await json(`invert - ${STATION} --frequency L1 ${shape} --tol 1e-3 ${more}`, { stdin })).at(
          -1,
        );
      };
      for (const row of [await invert(Number, ORBITS), await invert(Math.round)]) {
        expect(Math.abs(row.drift_east - 150)).toBeLessThan(row.drift_east_error);
        expect(row.drift_east_error).toBeLessThan(150 * mostError + 10);
        expect(Math.abs(row.fresnel_time - link.fresnel_time)).toBeLessThan(row.fresnel_time_error);
      }
    },
  );
});
