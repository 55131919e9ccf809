import { coherence } from '@screen/scintillation';

const answers = coherence({ dim: 2, U: 10, p: 11 / 3 }, [0, 0.3, 1]);
console.log(answers.map(({ value }) => value.toFixed(4)).join('  '));
