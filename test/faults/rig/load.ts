import { setTimeout as pause } from 'node:timers/promises';
import { onTestFinished, vi } from 'vitest';
import { type Answer, inChat, overHttp, tokenIn } from './callers.js';
import { type Dice, diceFor } from './dice.js';
import { type Entry, Ledger } from './ledger.js';
import type { Scene } from './scene.js';

const CALLERS = 4;
const LINK_CAP = 3;
const MAX_UNFINISHED = 8;

/** Gives whether it got a clear answer. If not, it is tried again later, as a person would. */
type Errand = (dice: Dice) => Promise<boolean>;

const isClear = ({ verdict }: Answer) => verdict !== 'silence' && verdict !== 'unavailable';

/** A steady mix of personal invites, redemptions of capped links, and removals, from chat and over HTTP. */
export class Load {
  readonly ledger = new Ledger();

  private readonly unfinished: Errand[] = [];
  private readonly invited: Entry[] = [];
  private readonly members: Entry[] = [];
  private readonly callers: Promise<void>[];
  private link?: string;
  private isRunning = true;

  /** With `hasDepartures`, some members leave their workspace, of which only an event tells. */
  constructor(
    private readonly scene: Scene,
    private readonly hasDepartures = false,
  ) {
    this.callers = Array.from({ length: CALLERS }, (_, index) => this.call(diceFor(`caller ${index}`)));
    onTestFinished(() => this.stop());
  }

  async stop() {
    this.isRunning = false;
    await Promise.all(this.callers);
  }

  /** Resolves once more joins and removals have been acknowledged, which shows that Usher is at work. */
  async progress() {
    const steps = ['join', 'removal'] as const;
    const goals = steps.map((step) => ({ step, count: this.ledger.acknowledged(step) + 3 }));

    await vi.waitFor(
      () => {
        if (goals.some(({ step, count }) => this.ledger.acknowledged(step) < count))
          throw new Error(`Usher is stuck: ${JSON.stringify([this.ledger.answers, this.ledger.faults])}`);
      },
      { timeout: 60_000 },
    );
  }

  private async call(dice: Dice) {
    while (this.isRunning) {
      await pause(dice.between(0, 200));
      if (this.scene.host.life.aborted) continue;

      const isRetry = this.unfinished.length >= MAX_UNFINISHED || dice.chance(0.3);
      const errand = (isRetry && this.unfinished.shift()) || (await this.choose(dice));
      if (!(await errand(dice))) this.unfinished.push(errand);
    }
  }

  private async choose(dice: Dice): Promise<Errand> {
    const leaver = dice.chance(0.25) && this.members.shift();
    if (leaver) return (next) => this.remove(leaver, next);

    const [invitee] = this.invited;
    if (invitee && dice.chance(0.5) && (await this.invitationTo(invitee)) && this.invited[0] === invitee) {
      this.invited.shift();
      return (next) => this.accept(invitee, next);
    }

    const { known, addPerson, slack, discord } = this.scene;
    const person = (dice.chance(0.5) && known.pop()) || (await addPerson(dice.chance(0.5) ? slack : discord));
    const entry = this.ledger.open(person);
    return dice.chance(0.35) ? (next) => this.invite(entry, next) : (next) => this.redeem(entry, next);
  }

  private async invite(entry: Entry, dice: Dice) {
    const { host, owner, slack } = this.scene;
    const { chat, user, email, signIn } = entry;
    const isOverHttp = signIn && chat === slack && dice.chance(0.5);

    const answer = await this.ledger.record(entry, 'invite', () =>
      isOverHttp
        ? overHttp(host, owner.token, 'POST /teams/acme/invites', { email })
        : inChat(host, () => chat.run(chat.owner, 'invite', { user })),
    );
    if (answer.verdict === 'done') {
      entry.inviteToken = tokenIn(answer.text);
      this.invited.push(entry);
    }
    return isClear(answer);
  }

  /** The DM, or the token where Usher left the delivery to the inviter. */
  private async invitationTo({ chat, user, inviteToken }: Entry) {
    const [message] = await chat.directMessages(user);
    const token = inviteToken ?? tokenIn(message?.links[0] ?? '');
    return token && { token, message };
  }

  private async accept(entry: Entry, dice: Dice) {
    const invitation = await this.invitationTo(entry);

    // An Accept whose reply came too late has replaced the invitation with a welcome.
    if (!invitation) this.members.push(entry);
    if (!invitation) return true;

    const { token, message } = invitation;
    const press = message && (() => entry.chat.press(entry.user, message, 'Accept'));
    return isClear(await this.join(entry, token, dice, press));
  }

  private async redeem(entry: Entry, dice: Dice) {
    const link = this.link ?? (await this.makeLink(dice));
    if (!link) return false;

    const answer = await this.join(entry, link, dice);
    if (/ran out/.test(answer.text) && this.link === link) this.link = undefined;
    return isClear(answer);
  }

  private async makeLink(dice: Dice) {
    const { host, owner, slack } = this.scene;
    const answer = dice.chance(0.5)
      ? await overHttp(host, owner.token, 'POST /teams/acme/invites', { max_uses: LINK_CAP })
      : await inChat(host, () => slack.run(slack.owner, 'invite', { uses: LINK_CAP }));

    this.link = tokenIn(this.ledger.count(answer).text) ?? this.link;
    return this.link;
  }

  private async join(
    entry: Entry,
    token: string,
    dice: Dice,
    talk = () => entry.chat.run(entry.user, 'team join', { invite: token }),
  ) {
    const { host } = this.scene;
    const answer = await this.ledger.record(entry, 'join', () =>
      entry.signIn && dice.chance(0.7)
        ? overHttp(host, entry.signIn.token, `POST /invites/${token}/accept`)
        : inChat(host, talk),
    );
    if (answer.verdict === 'done') this.members.push(entry);
    return answer;
  }

  private async remove(entry: Entry, dice: Dice) {
    const { host, owner } = this.scene;
    const { chat, user, signIn } = entry;

    if (this.hasDepartures && entry.removal === 'no' && dice.chance(0.15)) {
      Object.assign(entry, { removal: 'yes', hasDeparted: true });
      await chat.depart(user);
      return true;
    }

    async function talk() {
      const question = await chat.run(chat.owner, 'revoke', { user });
      return question.text.startsWith('Remove ') ? chat.press(chat.owner, question, 'Remove') : question;
    }

    const answer = await this.ledger.record(entry, 'removal', () =>
      signIn && dice.chance(0.7)
        ? overHttp(host, owner.token, `DELETE /teams/acme/members/${signIn.personId}`)
        : inChat(host, talk),
    );
    return isClear(answer);
  }
}
