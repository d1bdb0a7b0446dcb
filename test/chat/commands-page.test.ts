import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { COMMAND_NAMES, commandSpec } from '../../src/chat/command-table.js';

const sections = readFileSync(new URL('../../docs/commands.md', import.meta.url), 'utf8').split(/^#+ /m);

test.each(COMMAND_NAMES)('docs/commands.md has a section on /%s that names each option', (command) => {
  const section = sections.find((text) => text.startsWith(`\`/${command}\``));

  expect(section).toBeDefined();
  for (const option of Object.keys(commandSpec(command).options)) expect(section).toContain(`\`${option}:\``);
});
