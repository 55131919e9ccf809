import { LineError, layeredSpectrumTolerance, lineWarnings, linkTolerance } from '@screen/link/internal';
import type { LinkRequest } from '@screen/presentation';
import { createLink, defaultRegistry, type Link } from '@screen/scintillation';
import { loadEngine } from '../../engine';
import type { Context } from '../../frame/command';
import { hasAny } from '../link-flags';
import { readLinkOptions } from '../link-options';
import { placeFlags } from '../place-flags';
import type { LinkFlags } from './flags';

/** Finer than any geometry is known, and several times as fast as the usual default. */
const ELONGATED_TOLERANCE = 1e-4;

/** A link whose flags have been checked, and that is yet to be solved. */
export interface OpenLink {
  readonly link: Link;
  readonly request: LinkRequest;
  /** The geometry, if that follows from a place and a time. */
  readonly note?: string;
  /** Finding those of a one-dimensional screen takes solves. */
  warnings(): string[];
}

export async function openLink(context: Context<LinkFlags>): Promise<OpenLink> {
  const { flags } = context;
  const described = await readLinkOptions(flags, context.warn);
  const placed = hasAny(flags, placeFlags)
    ? await (await import('../place-link')).placeLink(context, undefined, described)
    : undefined;
  const given = placed?.options ?? described;
  const link = createLink(given);
  const dim = flags.dim === '1' ? 1 : 2;
  const [{ oneDimensional, twoDimensional }] = link.channels;
  const scanned = dim === 1 ? oneDimensional : twoDimensional;
  const tol =
    flags.tol ??
    (flags.spectrum && layeredSpectrumTolerance(scanned)) ??
    Math.max(linkTolerance(scanned), dim === 2 && link.projectedAxialRatio > 1 ? ELONGATED_TOLERANCE : 0);
  const { solver, fft, plugin } = flags;
  const { options } = await loadEngine({ solver, fft, plugin, tol }, context.warn);
  const poorLine = () =>
    lineWarnings(new LineError(link, defaultRegistry.solve, link.effectiveVelocity !== undefined));
  return {
    link,
    request: { ...flags, given, dim, options },
    note: placed?.note,
    warnings: () => [...(placed?.warnings ?? []), ...link.warnings, ...(dim === 1 ? poorLine() : [])],
  };
}
