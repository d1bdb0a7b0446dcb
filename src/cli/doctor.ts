import { Command } from 'commander';
import { readEnvironment } from '../config.js';
import { isFailure, printFindings } from './doctor/print-findings.js';

export function doctorCommand(): Command {
  return new Command('doctor')
    .description('check the settings, the database, the platforms, the mail server and the public address')
    .option('--json', 'print the findings as JSON')
    .action(async ({ json }: { json?: boolean }) => {
      const { examine } = await import('./doctor/examine.js');
      const findings = await examine(readEnvironment());

      process.stdout.write(json ? `${JSON.stringify(findings, null, 2)}\n` : printFindings(findings));
      if (findings.some(isFailure)) process.exitCode = 1;
    });
}
