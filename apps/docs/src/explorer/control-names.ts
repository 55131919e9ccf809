import { columnName } from '@screen/presentation';
import type { Fault } from '../jobs';

/** The libraries' options that are neither words nor in camel case. */
const SYMBOLS: Record<string, string> = {
  ...{ dim: 'dimension', p1: 'p₁', p2: 'p₂', mu0: 'μ₀', index1d: 'spectral index' },
  ...{ ckl: 'CkL', cp: 'Cp', cn2: 'Cn²', cn2l: 'Cn²·L', r0: 'r₀' },
};

/**
 * A library's message as the page shows it. Options (`outerScale`) and flags (`--time-column`) get the labels of their
 * controls, or plain words if those are not on the page. What is in double quotes is the user's own, and stays.
 */
export function inControlNames(fault: Fault, labels: ReadonlyMap<string, string>): string {
  return fault.message.replace(/"[^"]*"|(?<![\w-])(?:--[a-z][a-z\d-]*|\w+)/g, (word, position) => {
    if (position === 0 && word === fault.parameter && labels.has(word)) return labels.get(word) as string;
    if (Object.hasOwn(SYMBOLS, word)) return SYMBOLS[word];
    const isFlag = word.startsWith('--');
    if (!isFlag && !/^[a-z]{2,}([A-Z][a-z]+\d?)+$/.test(word)) return word;
    const name = word.replace('--', '').replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    const label = labels.get(name);
    return label ? `“${label}”` : columnName(name).replaceAll('_', ' ');
  });
}
