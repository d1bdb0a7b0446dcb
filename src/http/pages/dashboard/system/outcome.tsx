import type { VNode } from 'preact';
import { Done } from '../../done.js';
import { RefusalAlert } from '../../form.js';
import type { Visit } from './system-page.js';

/** How the last form went, on a page that has several. */
export function Outcome({ visit: { refused, asked } }: { visit: Visit }): VNode {
  return refused ? <RefusalAlert refusal={refused.refusal} /> : <Done what={asked('done')} />;
}
