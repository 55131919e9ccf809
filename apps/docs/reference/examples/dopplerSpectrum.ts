import { dopplerSpectrum } from '@screen/scintillation';

const answers = dopplerSpectrum({ U: 10, p: 8 / 3 }, [1, 10]);
console.log(answers.map(({ value }) => value.toPrecision(3)).join('  '));
