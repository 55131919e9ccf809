import type { Fit, FitOptions, FittedModel, Interval } from '@screen/estimate';
import type { Cell } from '@screen/formats';
import { invertLink } from '@screen/link/internal';
import { columnName } from './names';

/** One output field. An estimate takes three columns: its name, and that with `_low` and `_high`. */
export type FitField =
  | { readonly name: string; estimate(model: FittedModel): (Interval & { status?: string }) | undefined }
  | { readonly name: string; value(fit: Fit): Cell };

const parameter = (name: keyof FittedModel['parameters']): FitField => ({
  name: columnName(name),
  estimate: ({ parameters }) => parameters[name],
});

/** The fields of a fit with these options. `components` narrows them once the choice is made. */
export function fitFields(options: FitOptions, components = options.components): FitField[] {
  const double = options.p1 !== undefined || options.p2 !== undefined || options.mu0 !== undefined;
  const count = components ?? (double ? 2 : 1);
  const link = options.link && invertLink(options.link);
  const fields: (FitField | false)[] = [
    parameter('U'),
    count !== 2 && parameter('p'),
    ...(['p1', 'p2', 'mu0'] as const).map((name) => count !== 1 && parameter(name)),
    Boolean(options.muOuter || options.link?.outerScale) && parameter('muOuter'),
    parameter('fresnelTime'),
    parameter('noiseFloor'),
    link !== undefined && { name: 'ckl', estimate: ({ ckl }) => ckl },
    link !== undefined && { name: 'v_eff', estimate: ({ effectiveVelocity }) => effectiveVelocity },
    link?.medium === 'neutral' && { name: 'cn2l', estimate: ({ cn2l }) => cn2l },
    link !== undefined && count !== 1 && { name: 'break_scale', estimate: ({ breakScale }) => breakScale },
    link !== undefined &&
      Boolean(options.muOuter) && { name: 'outer_scale', estimate: ({ outerScale }) => outerScale },
    { name: 's4_measured', value: ({ measured }) => measured.s4 },
    { name: 's4_model', estimate: ({ s4 }) => s4 },
    { name: 'decorrelation_time_measured', value: ({ measured }) => measured.decorrelationTime },
    { name: 'decorrelation_time_model', estimate: ({ decorrelationTime }) => decorrelationTime },
    { name: 'p_value', value: ({ model }) => model?.goodness.pValue },
    { name: 'residual_db', value: ({ model }) => model?.goodness.residualDb },
    { name: 'components', value: ({ model }) => model?.components },
    options.components === 'auto' && { name: 'criterion', value: ({ model }) => model?.criterion },
    { name: 'unidentified', value: ({ model }) => model && unidentified(model) },
    { name: 'samples_used', value: ({ samples }) => samples.used },
    { name: 'samples_missing', value: ({ samples }) => samples.missing },
    { name: 'samples_bridged', value: ({ samples }) => samples.bridged },
    { name: 'segment', value: ({ settings }) => settings.segment },
    { name: 'detrend', value: ({ settings }) => settings.detrend },
  ];
  return fields.filter((field) => field !== false);
}

function unidentified({ parameters }: FittedModel): string {
  const vague = Object.entries(parameters).filter(([, { status }]) => status === 'unidentified');
  return vague.map(([name]) => columnName(name)).join(' ');
}

export function fitCells(field: FitField, fit: Fit | undefined): Cell[] {
  if ('value' in field) return [fit && field.value(fit)];
  const interval = fit?.model && field.estimate(fit.model);
  return [interval?.value, interval?.low, interval?.high];
}
