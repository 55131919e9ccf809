import type { Route } from '../route';

export const statisticsRoutes: Route[] = [];
