import { s4, spectrum } from '@screen/scintillation';
import { binary } from '../../../packages/solvers-wasm/src/generated/elementary';
import { SimdModule } from '../../../packages/solvers-wasm/src/simd-module';
import { type Job, measure } from '../solver-jobs';
import { type Bench, ratio, type Suite, TWO_COMPONENTS } from '../suite';

const SINGLE_LAWS = [0.1, 1, 10].flatMap((U) => [2, 2.5, 3.5].map((p) => ({ U, p })));
const WAVENUMBERS = Array.from({ length: 200 }, (_, k) => 1e-3 * 1e6 ** (k / 199));
const RANGE = [1e-3, 1e3, 200];

const suite: Suite = (bench) => {
  const bare = bareCosts(bench);
  function row(work: string, job: Job, peerRuns: number[][]) {
    const { milliseconds, againstPlain, evaluations, nanosecondsEach } = measure(bench, job);
    const runs = peerRuns.length;
    const peer = peerRuns.reduce((sum, args) => sum + (bench.peer(...args) ?? 0), 0) || undefined;
    const speed = [milliseconds / runs, ratio(peer, runs), ratio(peer, milliseconds), againstPlain];
    return [work, ...speed, evaluations / runs, nanosecondsEach, ratio(nanosecondsEach, bare.exp + bare.log)];
  }
  const { U, p1, p2, mu0 } = TWO_COMPONENTS;
  const two = [U, p1, p2, mu0, 0, 0];
  const rows = [
    row(
      'S4, single law',
      (options) => SINGLE_LAWS.map((screen) => s4(screen, options)),
      SINGLE_LAWS.map(({ U, p }) => [U, p, p, 1, 0, 0]),
    ),
    row('S4, two components', (options) => [s4(TWO_COMPONENTS, options)], [two]),
    row('spectrum, single law', (options) => spectrum({ U: 1, p: 2.5 }, WAVENUMBERS, options), [
      [1, 2.5, 2.5, 1, 0, 0, ...RANGE],
    ]),
    row('spectrum, two components', (options) => spectrum(TWO_COMPONENTS, WAVENUMBERS, options), [
      [...two, ...RANGE],
    ]),
  ];
  const columns = ['work', 'ms', 'ispectrum, ms', 'times as fast', 'against plain TypeScript'];
  return [
    {
      title: 'One-dimensional screens',
      columns: [...columns, 'evaluations', 'ns each', '÷ one exp and one log'],
      rows,
      note:
        'CPU time of one thread at the default tolerance, from the options of a screen to the answer. ' +
        'Single-law S4 is the mean over U = 0.1, 1, 10 and p = 2, 2.5, 3.5; its spectrum has U = 1, p = 2.5. ' +
        `Two components: U = ${U}, p1 = ${p1}, p2 = ${p2}, μ0 = ${mu0}. A spectrum is 200 points from 1e-3 to 1e3. ` +
        'The cost of an evaluation includes all set-up.',
    },
    {
      title: 'Bare SIMD functions',
      columns: ['function', 'ns for one value'],
      rows: Object.entries(bare),
    },
  ];
};

function bareCosts(bench: Bench) {
  const module = new SimdModule<Record<string, (address: number, count: number) => void>>(binary);
  const values = Float64Array.from({ length: 2048 }, (_, k) => 0.01 * (k + 1));
  const nanoseconds = (name: string) =>
    (1e6 / values.length) *
    bench.time(() => {
      module.scratch(values.length).set(values);
      module.exports[name](module.base, values.length);
    });
  return { exp: nanoseconds('mapExp'), log: nanoseconds('mapLog'), 'sin and cos': nanoseconds('mapSin') };
}

export default suite;
