import type { Runner } from '../timing.ts';
import type { Workload } from '../workloads.ts';

/** A renderer under test. */
export interface Contender {
  name: string;
  version: string;
  /** Builds its images. `undefined` if it cannot show this workload. */
  prepare(workload: Workload): Runner | undefined;
}

/** An optional one that is not installed, and how to get it. */
export interface Absentee {
  name: string;
  advice: string;
}
