export const RESULTS = ['ok', 'defect', 'missing'] as const;
export type Result = (typeof RESULTS)[number];

export type Fault = Exclude<Result, 'ok'>;

export const DEFECT_SEVERITIES = ['minor', 'major', 'critical'] as const;
export type DefectSeverity = (typeof DEFECT_SEVERITIES)[number];
/** Where whoever records it does not say. */
export const USUAL_SEVERITY: Record<Fault, DefectSeverity> = { defect: 'major', missing: 'critical' };
