import { spectrum } from '@screen/scintillation';

const answers = spectrum({ U: 1, p: 3 }, [0.1, 1, 10]);
console.log(answers.map(({ value }) => value.toPrecision(4)).join('  '));
