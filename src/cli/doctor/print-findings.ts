import type { Finding } from '../../chat/finding.js';

const LABELS = { ok: 'ok  ', warning: 'warn', failure: 'FAIL' } as const;

export function findingLine({ verdict, subject, detail }: Finding): string {
  return `${LABELS[verdict]}  ${subject}: ${detail}`;
}

export function isFailure({ verdict }: Finding): boolean {
  return verdict === 'failure';
}

export function printFindings(findings: Finding[]): string {
  const count = (verdict: Finding['verdict']) => {
    const { length } = findings.filter((finding) => finding.verdict === verdict);
    return `${length || 'no'} ${verdict}${length === 1 ? '' : 's'}`;
  };

  return `${findings.map(findingLine).join('\n')}\n\nFound ${count('failure')} and ${count('warning')}.\n`;
}
