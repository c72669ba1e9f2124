/** What a hand-over is about. Whatever is left empty is taken from the work that was done. */
export interface Job {
  reference: string;
  line: string;
  /** In metres. */
  from: number | null;
  to: number | null;
  crew: string;
  dates: string;
}

export const UNSTATED_JOB: Job = { reference: '', line: '', from: null, to: null, crew: '', dates: '' };
