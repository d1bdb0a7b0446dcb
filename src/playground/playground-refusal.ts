const STATUSES = { not_found: 404, invalid_input: 422, unavailable: 503 } as const;

/** A request that never reaches the chat layer. The page shows the message beside what was typed. */
export class PlaygroundRefusal extends Error {
  readonly status: number;

  constructor(
    readonly code: keyof typeof STATUSES,
    detail: string,
  ) {
    super(detail);
    this.name = 'PlaygroundRefusal';
    this.status = STATUSES[code];
  }
}
