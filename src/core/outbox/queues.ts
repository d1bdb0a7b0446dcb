/** Each queue, and how many of its lanes one process works at once. */
export const QUEUES = {
  chat: 16,
  mail: 4,
  bulk: 4,
  access: 8,
  repair: 2,
  webhooks: 32,
  handbook: 4,
  system: 4,
  load_test: 50,
} as const;

export type QueueName = keyof typeof QUEUES;
