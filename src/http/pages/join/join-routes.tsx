import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { findJoinStanding } from '../../../accounts/invite-standing.js';
import { signInWithPassword } from '../../../accounts/password-sign-in.js';
import { register } from '../../../accounts/register.js';
import { actorOf } from '../../../accounts/sign-ins.js';
import { spend } from '../../../core/rate-limits.js';
import { invalid, Refusal } from '../../../core/refusal.js';
import { joinBySlug, requestMessage, viewJoinable } from '../../../core/requests/join-by-slug.js';
import { adoptSignIn, clientOf, whoIsSignedIn } from '../../browser/sign-in-cookie.js';
import type { ServerParts } from '../../server-parts.js';
import { signInPlatforms } from '../../sign-in-platforms.js';
import { wantedAccount } from '../fields.js';
import { sendWelcome } from '../invite/send-welcome.js';
import { WelcomePage } from '../invite/welcome-page.js';
import { RefusalPage } from '../refusal-page.js';
import { continueAs, samplePeopleOf } from '../sample-people.js';
import { sendPage } from '../send-page.js';
import { sendOff } from '../sign-in/send-off.js';
import { takeForm, typedIn } from '../take-form.js';
import { hasFormFor, JOIN_ACTIONS, type JoinAction, type JoinOffer, JoinPage } from './join-page.js';

const Action = z.enum(JOIN_ACTIONS).catch('join');

type JoinRoute = { Params: { slug: string } };

type Knock = { slug: string; message?: string };

/** The page of a team that is open or takes requests. */
export function joinRoutes(server: FastifyInstance, parts: ServerParts): void {
  const { core, site, config } = parts;
  const options = { config: { access: 'public' } } as const;

  async function offerFor(request: FastifyRequest<JoinRoute>): Promise<JoinOffer> {
    const view = await viewJoinable(core, request.params.slug);
    const signedIn = await whoIsSignedIn(parts, request);

    return {
      ...view,
      ...(await findJoinStanding(core, view.team, signedIn)),
      signedIn,
      mayRegister: config.registration === 'open',
      samplePeople: samplePeopleOf(parts),
      signInWith: signInPlatforms(parts).map(({ name }) => name),
    };
  }

  async function continueWith(reply: FastifyReply, knock: Knock, workspaceId: string): Promise<FastifyReply> {
    const place = (await viewJoinable(core, knock.slug)).workspaces.find(({ id }) => id === workspaceId);
    const platform = signInPlatforms(parts).find(({ name }) => name === place?.platform);
    if (!platform) throw invalid('workspace', 'This team cannot be joined that way. Choose another.');

    // Unlike a link, a slug is no secret, so every attempt counts.
    await spend(core.limits, 'SIGN_IN', reply.request.ip);
    return sendOff(parts, reply, platform, { to: 'join', ...knock }, place);
  }

  async function joinAsSignedIn(reply: FastifyReply, { slug, message }: Knock): Promise<FastifyReply> {
    const signedIn = await whoIsSignedIn(parts, reply.request);
    if (!signedIn)
      throw new Refusal('unauthenticated', 'Usher does not know who you are yet. Choose a way to join.');

    return sendWelcome(parts, reply, await joinBySlug(core, actorOf(signedIn, 'web'), slug, message));
  }

  async function act(reply: FastifyReply, action: JoinAction, slug: string): Promise<FastifyReply> {
    const typed = typedIn(reply.request);
    const client = clientOf(reply.request);
    const knock = { slug, message: requestMessage(typed('message')) ?? undefined };

    if (action === 'register') {
      const wanted = { ...wantedAccount(typed), joining: knock };
      const { token, redemption } = await register(core, config.registration, client, wanted);
      if (!redemption) throw new Error('Registering to join a team gave no outcome');

      await adoptSignIn(parts, reply, token);
      return sendWelcome(parts, reply, redemption);
    }

    if (action === 'sign_in') {
      await adoptSignIn(
        parts,
        reply,
        await signInWithPassword(core, client, typed('email'), typed('password')),
      );
      return joinAsSignedIn(reply, knock);
    }

    if (typed('workspace')) return continueWith(reply, knock, typed('workspace'));
    if (!typed('as')) return joinAsSignedIn(reply, knock);

    const redemption = await joinBySlug(core, await continueAs(parts, typed('as')), slug, knock.message);
    return sendPage(reply, site, <WelcomePage redemption={redemption} />);
  }

  server.get<JoinRoute>('/join/:slug', options, async (request, reply) =>
    sendPage(reply, site, <JoinPage {...(await offerFor(request))} />),
  );

  server.post<JoinRoute>('/join/:slug', options, async (request, reply) => {
    // First, so that no other refusal tells of a team that has no page.
    const { slug } = (await viewJoinable(core, request.params.slug)).team;
    const action = Action.parse(typedIn(request)('action'));

    return takeForm(reply, site, {
      act: () => act(reply, action, slug),
      async again(refused) {
        const offer = await offerFor(request);
        if (hasFormFor(offer, action)) return <JoinPage {...offer} refusals={{ [action]: refused }} />;

        const wayBack = { path: `/join/${slug}`, label: 'Back to the team’s page' };
        return <RefusalPage refusal={refused.refusal} wayBack={wayBack} />;
      },
    });
  });
}
