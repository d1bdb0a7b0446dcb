import { QUEUES, type QueueName } from '../core/outbox/queues.js';

interface Turn {
  taken: Promise<void>;
  end(): void;
}

/** Gives lanes their turns in this process: first come first served, and no more at once than their queue allows. */
export class LaneTurns {
  /** By queue and then by lane. */
  private readonly waiting = new Map<string, Map<string, Turn>>();
  private readonly working = new Map<string, { queue: string; taken: Promise<void> }>();

  /** `takeTurn` never rejects. */
  constructor(private readonly takeTurn: (queue: string, lane: string) => Promise<void>) {}

  get isIdle(): boolean {
    return this.working.size === 0;
  }

  /** Resolves once the lane has had a turn that began after this call, or turns were called off. */
  ask(queue: string, lane: string): Promise<void> {
    const lanes = this.waiting.get(queue) ?? new Map<string, Turn>();
    const turn = lanes.get(lane) ?? newTurn();

    this.waiting.set(queue, lanes.set(lane, turn));
    this.fill(queue);
    return turn.taken;
  }

  /** Drops the turns that have not begun. */
  callOff(): void {
    for (const lanes of this.waiting.values()) for (const turn of lanes.values()) turn.end();
    this.waiting.clear();
  }

  /** Waits for the turns that are under way at this moment. */
  async underWay(): Promise<void> {
    await Promise.all([...this.working.values()].map(({ taken }) => taken));
  }

  private fill(queue: string): void {
    const lanes = this.waiting.get(queue) ?? new Map<string, Turn>();
    const busy = [...this.working.values()].filter((work) => work.queue === queue).length;
    let free = (QUEUES[queue as QueueName] ?? 1) - busy;

    for (const [lane, { taken, end }] of lanes) {
      if (free <= 0) return;
      if (this.working.has(lane)) continue;

      lanes.delete(lane);
      free -= 1;
      this.working.set(lane, { queue, taken });

      void this.takeTurn(queue, lane).then(() => {
        this.working.delete(lane);
        this.fill(queue);
        end();
      });
    }
  }
}

function newTurn(): Turn {
  let end = (): void => {};
  const taken = new Promise<void>((resolve) => {
    end = resolve;
  });
  return { taken, end };
}
