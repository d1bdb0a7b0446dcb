import type { ChatWorkspace } from '../../chat/platform.js';
import type { Directory } from '../directory.js';
import type { Inbox } from '../inbox.js';
import type { MessageLog } from '../message-log.js';
import type { Seat } from '../seat.js';

/** All that the page is drawn from. */
export interface Scene {
  workspace: ChatWorkspace;
  directory: Directory;
  log: MessageLog;
  inbox: Inbox;
  seat: Seat;
}
