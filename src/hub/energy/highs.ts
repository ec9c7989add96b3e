import { createRequire } from 'node:module';
import type { Highs } from 'highs';
import { clear } from '../../core/exchange/ida/clearing.ts';
import type { Optimiser } from '../../core/exchange/ida/programme.ts';
import type { IdaBook, IdaSolution } from '../../messages/energy/ida.ts';

const FEASIBLE = 2;
let loading: Promise<Highs> | undefined;

function optimiserUntil(highs: Highs, deadline: number): Optimiser {
  return {
    isTimeUp: () => performance.now() >= deadline,
    solve: (data, { gap, integer }) =>
      highs.withModel({ format: 'lp', data }, (model) => {
        const seconds = Math.max(0.01, (deadline - performance.now()) / 1000);
        model.options.set({ output_flag: false, time_limit: seconds, mip_rel_gap: 0, mip_abs_gap: gap });
        model.run();
        const isOptimal = model.getModelStatus() === highs.constants.modelStatus.optimal;
        if (!isOptimal && !(integer && model.info.get('primal_solution_status') === FEASIBLE))
          return undefined;
        const values = new Map(
          Array.from(model.getSolution().colValue, (value, column) => [model.getColName(column), value]),
        );
        const bound = integer ? Number(model.info.get('mip_dual_bound')) : model.getObjectiveValue();
        return { bound, valueOf: (variable: string) => values.get(variable) ?? 0 };
      }),
  };
}

/** Blocks its thread for up to `seconds`, and then gives the best lawful result that it has. */
export async function clearWithHighs(book: IdaBook, seconds: number): Promise<IdaSolution> {
  loading ??= (createRequire(import.meta.url)('highs') as () => Promise<Highs>)();
  return clear(book, optimiserUntil(await loading, performance.now() + 1000 * seconds));
}
