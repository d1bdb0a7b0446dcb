import type { Finding } from '../../chat/finding.js';
import type { Config } from '../../config.js';
import { probeProvider } from '../../watch/probe-provider.js';

const VERDICTS = { up: 'ok', degraded: 'warning', down: 'failure', misconfigured: 'failure' } as const;

/** Spends no tokens. */
export function checkAssistant({ assistant }: Config): Promise<Finding[]> {
  const models = Object.entries({ Assistant: assistant?.chat, Embeddings: assistant?.embedding });

  return Promise.all(
    models.flatMap(([subject, settings]) =>
      settings
        ? probeProvider(settings).then(({ health }) => ({
            verdict: VERDICTS[health.state],
            subject,
            detail: health.detail,
          }))
        : [],
    ),
  );
}
