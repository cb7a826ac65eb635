import type { Binding, BindingReport } from '../binding/model.js';
import type { Project } from '../project/model.js';

/**
 * A binding that is planned when it is first read, and lets go of its plan once its C# has been taken. So a solution
 * has one whole plan in memory at a time.
 */
export function streamedBinding(create: () => Binding, onReport: (report: BindingReport) => void): Project['binding'] {
  let planned: Binding | undefined;
  let report: BindingReport | undefined;
  const binding = (): Binding => (planned ??= create());
  const reported = (): BindingReport => {
    if (!report) onReport((report = binding().report));
    return report;
  };
  return {
    *sources() {
      reported();
      yield* binding().sources();
      planned = undefined;
    },
    get keepRules(): string {
      return binding().keepRules;
    },
    get report(): BindingReport {
      return reported();
    },
  };
}
