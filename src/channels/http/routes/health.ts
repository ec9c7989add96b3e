import { z } from 'zod';
import { Problem, route } from '../route.ts';

const ok = z.object({ status: z.literal('ok') });

export const healthRoutes = [
  route({
    method: 'get',
    path: '/healthz',
    summary: 'Whether the process answers',
    access: 'public',
    answer: ok,
    handle: () => ({ status: 'ok' as const }),
  }),
  route({
    method: 'get',
    path: '/readyz',
    summary: 'Whether this node can take traffic; 503 with the reason if not',
    access: 'public',
    answer: ok,
    handle({ services }) {
      const reason = services.notReady();
      if (reason) throw new Problem(503, reason);
      return { status: 'ok' as const };
    },
  }),
  route({
    method: 'get',
    path: '/metrics',
    summary: 'Prometheus metrics',
    access: 'public',
    answer: z.string(),
    handle: ({ services }) => services.metrics.registry.metrics(),
  }),
];
