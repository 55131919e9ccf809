/** A plot as plain data. In any text, `_{…}` is a subscript and `^{…}` a superscript. */
export interface Figure {
  readonly title?: string;
  /** Lines of smaller text under the title. */
  readonly captions?: readonly string[];
  readonly panels: readonly Panel[];
  /** Panels in a row. Default 1: a stack. */
  readonly columns?: number;
  /** In CSS pixels. Default 640 for a stack, 440 a panel for a grid. */
  readonly width?: number;
  /** Of the whole figure, in CSS pixels. The default suits the panels. */
  readonly height?: number;
}

export interface Panel {
  readonly title?: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series?: readonly Series[];
  /** Drawn under the series. */
  readonly heatMap?: HeatMap;
  /** Small texts, each centred just above its point. */
  readonly labels?: readonly { readonly x: number; readonly y: number; readonly text: string }[];
}

export interface Axis {
  readonly label: string;
  /** Shown in brackets after the label. */
  readonly unit?: string;
  /** Default `linear`. */
  readonly scale?: 'linear' | 'log';
  /** An end that is not given fits the data. */
  readonly min?: number;
  readonly max?: number;
}

/** A value that its axis cannot show (NaN, or not positive on a log axis) leaves a gap. */
export interface Series {
  /** Its entry in the legend, if it has one. */
  readonly label?: string;
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** Default `line`. */
  readonly style?: 'line' | 'dashed' | 'dotted' | 'points';
  /** A place in the palette, from 0, to share a colour between series. Default: its own place in the list. */
  readonly color?: number | 'grey' | 'ink';
  /** A shaded band, such as a confidence interval, with an edge of each kind for each x. */
  readonly band?: { readonly low: ArrayLike<number>; readonly high: ArrayLike<number> };
  /** A vertical bar through each point. */
  readonly errorBars?: { readonly low: ArrayLike<number>; readonly high: ArrayLike<number> };
  /** True for a guide, such as an asymptote: the axes do not grow to hold it. */
  readonly guide?: boolean;
}

/** Values on a grid that is even on the panel's axes. */
export interface HeatMap {
  /** Row after row, from the lowest y. NaN leaves its cell clear. */
  readonly values: ArrayLike<number>;
  readonly columns: number;
  /** The outer edges of the grid. */
  readonly x: readonly [number, number];
  readonly y: readonly [number, number];
  /** The colour bar. */
  readonly color: Axis;
}
