import { brief, LABELS } from '@screen/presentation';
import { columnName } from '../frame/flag';
import type { ModelValues } from './flags';

/** The screen in a line, for the title of a plot. */
export function describeScreen(flags: ModelValues & { direction?: number }): string {
  const { model, form, param = [] } = flags;
  const given = Object.entries(flags).flatMap(([key, value]) => {
    const symbol = LABELS[columnName(key)]?.symbol;
    return symbol && typeof value === 'number' ? `${symbol} = ${brief(value, 7)}` : [];
  });
  const own = param.map(([key, value]) => `${key} = ${value}`);
  return [
    model,
    flags.projected && 'projected',
    ...given,
    ...own,
    form && `M = (${form.xx}, ${form.xy}, ${form.yy})`,
  ]
    .filter(Boolean)
    .join(', ');
}
