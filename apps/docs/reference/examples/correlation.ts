import { correlation } from '@screen/scintillation';

const answers = correlation({ U: 10, p: 3 }, [0, 0.2, 1]);
console.log(answers.map(({ value }) => value.toFixed(4)).join('  '));
