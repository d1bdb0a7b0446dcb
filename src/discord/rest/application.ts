import { type APIApplication, ApplicationFlags, Routes } from 'discord.js';
import type { BotApi } from './bot-api.js';

/** The first is the portal's switch; the second is given after Discord's review. */
const MEMBERS_INTENT = ApplicationFlags.GatewayGuildMembersLimited | ApplicationFlags.GatewayGuildMembers;

export function readApplication(api: BotApi, signal?: AbortSignal): Promise<APIApplication> {
  return api.call('GET', Routes.currentApplication(), { signal });
}

export function hasMembersIntent(application: APIApplication): boolean {
  return (application.flags & MEMBERS_INTENT) !== 0;
}
