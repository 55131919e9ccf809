export type { Axis, Figure, HeatMap, Panel, Series } from './figure';
export { renderSvg, type SvgOptions } from './render';
