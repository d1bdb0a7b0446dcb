import { type Config, isReachable, listeningAddress } from '../../config.js';
import type { Site } from '../../core/site.js';

export function siteOf(config: Config): Site {
  return {
    baseUrl: config.publicUrl ?? listeningAddress(config.host, config.port),
    isReachable: isReachable(config),
  };
}
