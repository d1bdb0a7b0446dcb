-- CreateEnum
CREATE TYPE "Platform" AS ENUM ('slack', 'discord', 'playground');

-- CreateEnum
CREATE TYPE "Role" AS ENUM ('member', 'admin', 'owner');

-- CreateEnum
CREATE TYPE "WhoCanInvite" AS ENUM ('members', 'admins', 'owners');

-- CreateEnum
CREATE TYPE "JoinPolicy" AS ENUM ('invite', 'request', 'open', 'closed');

-- CreateEnum
CREATE TYPE "WhoCanCreateTeams" AS ENUM ('admins', 'everyone');

-- CreateEnum
CREATE TYPE "Presence" AS ENUM ('present', 'expected', 'gone');

-- CreateEnum
CREATE TYPE "InstanceRole" AS ENUM ('user', 'moderator', 'admin');

-- CreateEnum
CREATE TYPE "EndReason" AS ENUM ('left', 'removed', 'gone', 'expired');

-- CreateEnum
CREATE TYPE "InviteKind" AS ENUM ('link', 'personal');

-- CreateEnum
CREATE TYPE "InviteDelivery" AS ENUM ('manual', 'pending', 'sent', 'failed');

-- CreateEnum
CREATE TYPE "RequestStatus" AS ENUM ('pending', 'approved', 'denied', 'withdrawn');

-- CreateEnum
CREATE TYPE "TargetKind" AS ENUM ('channel', 'user_group', 'role');

-- CreateEnum
CREATE TYPE "Holding" AS ENUM ('none', 'changing', 'given', 'own', 'left');

-- CreateEnum
CREATE TYPE "AccessChange" AS ENUM ('give', 'take');

-- CreateEnum
CREATE TYPE "JobStatus" AS ENUM ('pending', 'running', 'done', 'failed');

-- CreateEnum
CREATE TYPE "WebhookStatus" AS ENUM ('pending', 'delivered', 'failed');

-- CreateEnum
CREATE TYPE "LoadTestKind" AS ENUM ('redeem', 'cpu', 'io', 'memory');

-- CreateEnum
CREATE TYPE "LoadTestStatus" AS ENUM ('waiting', 'running', 'done', 'stopped', 'abandoned');

-- CreateEnum
CREATE TYPE "CallPurpose" AS ENUM ('chat', 'embedding');

-- CreateEnum
CREATE TYPE "CallOutcome" AS ENUM ('running', 'ok', 'failed', 'timed_out', 'abandoned');

-- CreateTable
CREATE TABLE "Workspace" (
    "id" TEXT NOT NULL,
    "platform" "Platform" NOT NULL,
    "externalId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "commandPrefix" TEXT,
    "whoCanCreateTeams" "WhoCanCreateTeams" NOT NULL DEFAULT 'admins',
    "credentials" TEXT,
    "renewingUntil" TIMESTAMP(3),
    "uninstalledAt" TIMESTAMP(3),
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Workspace_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Person" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "searchName" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "email" TEXT,

    CONSTRAINT "Person_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Identity" (
    "id" TEXT NOT NULL,
    "personId" TEXT NOT NULL,
    "workspaceId" TEXT NOT NULL,
    "externalId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "rank" "Role" NOT NULL,
    "email" TEXT,
    "presence" "Presence" NOT NULL DEFAULT 'present',

    CONSTRAINT "Identity_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Account" (
    "personId" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "fullName" TEXT,
    "passwordHash" TEXT,
    "role" "InstanceRole" NOT NULL DEFAULT 'user',
    "isVerified" BOOLEAN NOT NULL,
    "isActive" BOOLEAN NOT NULL DEFAULT true,
    "failures" INTEGER NOT NULL DEFAULT 0,
    "lockedUntil" TIMESTAMP(3),
    "lastLoginAt" TIMESTAMP(3),
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Account_pkey" PRIMARY KEY ("personId")
);

-- CreateTable
CREATE TABLE "ApiKey" (
    "id" TEXT NOT NULL,
    "personId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "lastUsedAt" TIMESTAMP(3),

    CONSTRAINT "ApiKey_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SignIn" (
    "hash" TEXT NOT NULL,
    "personId" TEXT NOT NULL,
    "identityId" TEXT,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "expiresAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "SignIn_pkey" PRIMARY KEY ("hash")
);

-- CreateTable
CREATE TABLE "Ticket" (
    "hash" TEXT NOT NULL,
    "purpose" TEXT NOT NULL,
    "subjectId" TEXT NOT NULL,
    "facts" TEXT NOT NULL,
    "expiresAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Ticket_pkey" PRIMARY KEY ("hash")
);

-- CreateTable
CREATE TABLE "Team" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "slug" TEXT NOT NULL,
    "description" TEXT,
    "homeWorkspaceId" TEXT,
    "isDefault" BOOLEAN NOT NULL DEFAULT false,
    "enrolAdmins" BOOLEAN NOT NULL DEFAULT true,
    "whoCanInvite" "WhoCanInvite" NOT NULL DEFAULT 'admins',
    "maxInvitesPerMember" INTEGER NOT NULL DEFAULT 10,
    "seatLimit" INTEGER,
    "memberCount" INTEGER NOT NULL DEFAULT 0,
    "grantCount" INTEGER NOT NULL DEFAULT 0,
    "departureCount" INTEGER NOT NULL DEFAULT 0,
    "announcedAt" TIMESTAMP(3),
    "announceStreak" INTEGER NOT NULL DEFAULT 0,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "joinPolicy" "JoinPolicy" NOT NULL DEFAULT 'invite',
    "requestCount" INTEGER NOT NULL DEFAULT 0,
    "webhookCount" INTEGER NOT NULL DEFAULT 0,
    "nextEndAt" TIMESTAMP(3),
    "isScratch" BOOLEAN NOT NULL DEFAULT false,
    "welcomeMentionsAsk" BOOLEAN NOT NULL DEFAULT false,
    "assistantEnabled" BOOLEAN NOT NULL DEFAULT false,
    "assistantBudget" INTEGER DEFAULT 2000000,

    CONSTRAINT "Team_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "OldSlug" (
    "slug" TEXT NOT NULL,
    "teamId" TEXT NOT NULL,

    CONSTRAINT "OldSlug_pkey" PRIMARY KEY ("slug")
);

-- CreateTable
CREATE TABLE "TeamWorkspace" (
    "teamId" TEXT NOT NULL,
    "workspaceId" TEXT NOT NULL,
    "channelId" TEXT,
    "announceChannelId" TEXT,
    "allowOutsiders" BOOLEAN NOT NULL DEFAULT false,
    "joinUrl" TEXT,

    CONSTRAINT "TeamWorkspace_pkey" PRIMARY KEY ("teamId","workspaceId")
);

-- CreateTable
CREATE TABLE "Member" (
    "id" TEXT NOT NULL,
    "teamId" TEXT NOT NULL,
    "personId" TEXT NOT NULL,
    "role" "Role" NOT NULL,
    "joinedAt" TIMESTAMP(3) NOT NULL,
    "invitedById" TEXT,
    "inviteId" TEXT,
    "workspaceId" TEXT,
    "isUnannounced" BOOLEAN NOT NULL DEFAULT false,
    "endsAt" TIMESTAMP(3),
    "warnAt" TIMESTAMP(3),

    CONSTRAINT "Member_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "FormerMember" (
    "id" TEXT NOT NULL,
    "teamId" TEXT NOT NULL,
    "personId" TEXT NOT NULL,
    "role" "Role" NOT NULL,
    "joinedAt" TIMESTAMP(3) NOT NULL,
    "invitedById" TEXT,
    "inviteId" TEXT,
    "endedAt" TIMESTAMP(3) NOT NULL,
    "reason" "EndReason" NOT NULL,
    "departure" INTEGER NOT NULL,

    CONSTRAINT "FormerMember_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Invite" (
    "id" TEXT NOT NULL,
    "position" TEXT NOT NULL,
    "teamId" TEXT NOT NULL,
    "kind" "InviteKind" NOT NULL,
    "role" "Role" NOT NULL,
    "maxUses" INTEGER,
    "uses" INTEGER NOT NULL DEFAULT 0,
    "note" TEXT,
    "invitedById" TEXT,
    "identityId" TEXT,
    "workspaceId" TEXT,
    "channelId" TEXT,
    "departuresBefore" INTEGER NOT NULL,
    "delivery" "InviteDelivery" NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "resentAt" TIMESTAMP(3),
    "expiresAt" TIMESTAMP(3),
    "revokedAt" TIMESTAMP(3),
    "declinedAt" TIMESTAMP(3),
    "email" TEXT,
    "domain" TEXT,
    "requiresApproval" BOOLEAN NOT NULL DEFAULT false,
    "membershipSeconds" INTEGER,
    "noticeAt" TIMESTAMP(3),
    "remindedAt" TIMESTAMP(3),
    "isCapWarned" BOOLEAN NOT NULL DEFAULT false,
    "importId" TEXT,

    CONSTRAINT "Invite_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "InviteToken" (
    "hash" TEXT NOT NULL,
    "inviteId" TEXT NOT NULL,
    "isReplaced" BOOLEAN NOT NULL DEFAULT false,
    "isMailed" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "InviteToken_pkey" PRIMARY KEY ("hash")
);

-- CreateTable
CREATE TABLE "JoinRequest" (
    "id" TEXT NOT NULL,
    "teamId" TEXT NOT NULL,
    "personId" TEXT NOT NULL,
    "inviteId" TEXT,
    "workspaceId" TEXT,
    "message" TEXT,
    "strangerId" TEXT,
    "joinToken" TEXT,
    "status" "RequestStatus" NOT NULL DEFAULT 'pending',
    "createdAt" TIMESTAMP(3) NOT NULL,
    "decidedAt" TIMESTAMP(3),
    "decidedById" TEXT,

    CONSTRAINT "JoinRequest_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Target" (
    "id" TEXT NOT NULL,
    "workspaceId" TEXT NOT NULL,
    "kind" "TargetKind" NOT NULL,
    "externalId" TEXT NOT NULL,
    "name" TEXT NOT NULL,

    CONSTRAINT "Target_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Grant" (
    "id" TEXT NOT NULL,
    "teamId" TEXT NOT NULL,
    "targetId" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "progressId" TEXT,

    CONSTRAINT "Grant_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Access" (
    "targetId" TEXT NOT NULL,
    "identityId" TEXT NOT NULL,
    "teamId" TEXT NOT NULL,
    "holding" "Holding" NOT NULL DEFAULT 'none',
    "isStale" BOOLEAN NOT NULL DEFAULT true,
    "revision" INTEGER NOT NULL DEFAULT 0,
    "refused" "AccessChange",
    "reason" TEXT,

    CONSTRAINT "Access_pkey" PRIMARY KEY ("targetId","identityId")
);

-- CreateTable
CREATE TABLE "Progress" (
    "id" TEXT NOT NULL,
    "identityId" TEXT NOT NULL,
    "notice" TEXT NOT NULL,
    "messageId" TEXT,
    "updatedAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Progress_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AuditEntry" (
    "id" TEXT NOT NULL,
    "teamId" TEXT NOT NULL,
    "at" TIMESTAMP(3) NOT NULL,
    "action" TEXT NOT NULL,
    "actorId" TEXT,
    "subjectId" TEXT,
    "inviteId" TEXT,
    "via" TEXT NOT NULL,
    "details" TEXT NOT NULL,

    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Job" (
    "id" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "queue" TEXT NOT NULL,
    "lane" TEXT NOT NULL,
    "key" TEXT,
    "payload" TEXT NOT NULL,
    "sealed" TEXT,
    "status" "JobStatus" NOT NULL DEFAULT 'pending',
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "runAt" TIMESTAMP(3) NOT NULL,
    "lastError" TEXT,
    "stepsDone" INTEGER,
    "stepsTotal" INTEGER,
    "result" TEXT,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "startedAt" TIMESTAMP(3),
    "finishedAt" TIMESTAMP(3),

    CONSTRAINT "Job_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Lane" (
    "name" TEXT NOT NULL,
    "restsUntil" TIMESTAMP(3) NOT NULL,
    "sentInBurst" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "Lane_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "Delivery" (
    "id" TEXT NOT NULL,
    "receivedAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Delivery_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SavedAction" (
    "id" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "SavedAction_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Import" (
    "id" TEXT NOT NULL,
    "teamId" TEXT NOT NULL,
    "personId" TEXT,
    "terms" TEXT NOT NULL,
    "rows" TEXT NOT NULL,
    "outcomes" TEXT,
    "progressId" TEXT,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "startedAt" TIMESTAMP(3),

    CONSTRAINT "Import_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Webhook" (
    "id" TEXT NOT NULL,
    "teamId" TEXT NOT NULL,
    "url" TEXT NOT NULL,
    "secret" TEXT NOT NULL,
    "events" TEXT NOT NULL,
    "disabledAt" TIMESTAMP(3),
    "createdById" TEXT,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Webhook_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "WebhookDelivery" (
    "id" TEXT NOT NULL,
    "webhookId" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "entryId" TEXT NOT NULL,
    "status" "WebhookStatus" NOT NULL DEFAULT 'pending',
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "responseStatus" INTEGER,
    "lastError" TEXT,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "attemptedAt" TIMESTAMP(3),

    CONSTRAINT "WebhookDelivery_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "LoadTest" (
    "id" TEXT NOT NULL,
    "kind" "LoadTestKind" NOT NULL,
    "tasks" INTEGER NOT NULL,
    "status" "LoadTestStatus" NOT NULL DEFAULT 'waiting',
    "lockedUntil" TIMESTAMP(3),
    "figures" TEXT,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "finishedAt" TIMESTAMP(3),

    CONSTRAINT "LoadTest_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Conversation" (
    "id" TEXT NOT NULL,
    "personId" TEXT NOT NULL,
    "teamId" TEXT,
    "title" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "updatedAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Conversation_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Turn" (
    "id" TEXT NOT NULL,
    "conversationId" TEXT NOT NULL,
    "question" TEXT NOT NULL,
    "answer" TEXT NOT NULL,
    "sources" TEXT NOT NULL,
    "offers" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Turn_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ModelCall" (
    "id" TEXT NOT NULL,
    "teamId" TEXT,
    "personId" TEXT,
    "purpose" "CallPurpose" NOT NULL,
    "model" TEXT NOT NULL,
    "outcome" "CallOutcome" NOT NULL DEFAULT 'running',
    "inputTokens" INTEGER NOT NULL DEFAULT 0,
    "outputTokens" INTEGER NOT NULL DEFAULT 0,
    "heldTokens" INTEGER NOT NULL DEFAULT 0,
    "cost" DOUBLE PRECISION,
    "latencyMs" INTEGER NOT NULL DEFAULT 0,
    "day" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "ModelCall_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "HandbookDocument" (
    "id" TEXT NOT NULL,
    "teamId" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "passageCount" INTEGER NOT NULL,
    "isSplit" BOOLEAN NOT NULL DEFAULT false,
    "revision" TEXT NOT NULL,
    "embeddedCount" INTEGER NOT NULL DEFAULT 0,
    "embeddingModel" TEXT,
    "problem" TEXT,
    "retryAt" TIMESTAMP(3),
    "createdAt" TIMESTAMP(3) NOT NULL,
    "updatedAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "HandbookDocument_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "HandbookPassage" (
    "id" TEXT NOT NULL,
    "documentId" TEXT NOT NULL,
    "heading" TEXT,
    "text" TEXT NOT NULL,
    "vector" TEXT,

    CONSTRAINT "HandbookPassage_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "Workspace_platform_externalId_key" ON "Workspace"("platform", "externalId");

-- CreateIndex
CREATE INDEX "Identity_personId_idx" ON "Identity"("personId");

-- CreateIndex
CREATE INDEX "Identity_workspaceId_rank_idx" ON "Identity"("workspaceId", "rank");

-- CreateIndex
CREATE INDEX "Identity_email_idx" ON "Identity"("email");

-- CreateIndex
CREATE UNIQUE INDEX "Identity_externalId_workspaceId_key" ON "Identity"("externalId", "workspaceId");

-- CreateIndex
CREATE UNIQUE INDEX "Account_email_key" ON "Account"("email");

-- CreateIndex
CREATE INDEX "Account_role_idx" ON "Account"("role");

-- CreateIndex
CREATE UNIQUE INDEX "ApiKey_hash_key" ON "ApiKey"("hash");

-- CreateIndex
CREATE INDEX "ApiKey_personId_idx" ON "ApiKey"("personId");

-- CreateIndex
CREATE INDEX "SignIn_personId_idx" ON "SignIn"("personId");

-- CreateIndex
CREATE INDEX "SignIn_expiresAt_idx" ON "SignIn"("expiresAt");

-- CreateIndex
CREATE INDEX "Ticket_subjectId_purpose_idx" ON "Ticket"("subjectId", "purpose");

-- CreateIndex
CREATE INDEX "Ticket_expiresAt_idx" ON "Ticket"("expiresAt");

-- CreateIndex
CREATE UNIQUE INDEX "Team_slug_key" ON "Team"("slug");

-- CreateIndex
CREATE INDEX "Team_homeWorkspaceId_idx" ON "Team"("homeWorkspaceId");

-- CreateIndex
CREATE INDEX "Team_nextEndAt_idx" ON "Team"("nextEndAt");

-- CreateIndex
CREATE INDEX "OldSlug_teamId_idx" ON "OldSlug"("teamId");

-- CreateIndex
CREATE INDEX "TeamWorkspace_workspaceId_idx" ON "TeamWorkspace"("workspaceId");

-- CreateIndex
CREATE INDEX "Member_teamId_id_idx" ON "Member"("teamId", "id");

-- CreateIndex
CREATE INDEX "Member_teamId_role_id_idx" ON "Member"("teamId", "role", "id");

-- CreateIndex
CREATE INDEX "Member_teamId_isUnannounced_id_idx" ON "Member"("teamId", "isUnannounced", "id");

-- CreateIndex
CREATE INDEX "Member_inviteId_idx" ON "Member"("inviteId");

-- CreateIndex
CREATE INDEX "Member_teamId_endsAt_idx" ON "Member"("teamId", "endsAt");

-- CreateIndex
CREATE INDEX "Member_teamId_joinedAt_id_idx" ON "Member"("teamId", "joinedAt", "id");

-- CreateIndex
CREATE INDEX "Member_invitedById_idx" ON "Member"("invitedById");

-- CreateIndex
CREATE INDEX "Member_warnAt_idx" ON "Member"("warnAt");

-- CreateIndex
CREATE UNIQUE INDEX "Member_personId_teamId_key" ON "Member"("personId", "teamId");

-- CreateIndex
CREATE INDEX "FormerMember_personId_teamId_idx" ON "FormerMember"("personId", "teamId");

-- CreateIndex
CREATE INDEX "FormerMember_teamId_joinedAt_id_idx" ON "FormerMember"("teamId", "joinedAt", "id");

-- CreateIndex
CREATE INDEX "Invite_teamId_position_idx" ON "Invite"("teamId", "position");

-- CreateIndex
CREATE INDEX "Invite_invitedById_teamId_idx" ON "Invite"("invitedById", "teamId");

-- CreateIndex
CREATE INDEX "Invite_identityId_idx" ON "Invite"("identityId");

-- CreateIndex
CREATE INDEX "Invite_email_teamId_idx" ON "Invite"("email", "teamId");

-- CreateIndex
CREATE INDEX "Invite_noticeAt_idx" ON "Invite"("noticeAt");

-- CreateIndex
CREATE INDEX "Invite_importId_delivery_idx" ON "Invite"("importId", "delivery");

-- CreateIndex
CREATE INDEX "InviteToken_inviteId_idx" ON "InviteToken"("inviteId");

-- CreateIndex
CREATE INDEX "JoinRequest_teamId_status_id_idx" ON "JoinRequest"("teamId", "status", "id");

-- CreateIndex
CREATE INDEX "JoinRequest_personId_teamId_idx" ON "JoinRequest"("personId", "teamId");

-- CreateIndex
CREATE INDEX "JoinRequest_inviteId_idx" ON "JoinRequest"("inviteId");

-- CreateIndex
CREATE UNIQUE INDEX "Target_workspaceId_externalId_key" ON "Target"("workspaceId", "externalId");

-- CreateIndex
CREATE INDEX "Grant_targetId_idx" ON "Grant"("targetId");

-- CreateIndex
CREATE UNIQUE INDEX "Grant_teamId_targetId_key" ON "Grant"("teamId", "targetId");

-- CreateIndex
CREATE INDEX "Access_targetId_isStale_revision_idx" ON "Access"("targetId", "isStale", "revision");

-- CreateIndex
CREATE INDEX "Access_teamId_refused_idx" ON "Access"("teamId", "refused");

-- CreateIndex
CREATE INDEX "Access_identityId_idx" ON "Access"("identityId");

-- CreateIndex
CREATE INDEX "Progress_updatedAt_idx" ON "Progress"("updatedAt");

-- CreateIndex
CREATE INDEX "AuditEntry_teamId_id_idx" ON "AuditEntry"("teamId", "id");

-- CreateIndex
CREATE UNIQUE INDEX "Job_key_key" ON "Job"("key");

-- CreateIndex
CREATE INDEX "Job_status_runAt_idx" ON "Job"("status", "runAt");

-- CreateIndex
CREATE INDEX "Job_lane_status_runAt_id_idx" ON "Job"("lane", "status", "runAt", "id");

-- CreateIndex
CREATE INDEX "Delivery_receivedAt_idx" ON "Delivery"("receivedAt");

-- CreateIndex
CREATE INDEX "SavedAction_createdAt_idx" ON "SavedAction"("createdAt");

-- CreateIndex
CREATE INDEX "Import_teamId_idx" ON "Import"("teamId");

-- CreateIndex
CREATE INDEX "Import_createdAt_idx" ON "Import"("createdAt");

-- CreateIndex
CREATE INDEX "Webhook_teamId_idx" ON "Webhook"("teamId");

-- CreateIndex
CREATE INDEX "WebhookDelivery_webhookId_id_idx" ON "WebhookDelivery"("webhookId", "id");

-- CreateIndex
CREATE INDEX "WebhookDelivery_createdAt_idx" ON "WebhookDelivery"("createdAt");

-- CreateIndex
CREATE INDEX "Conversation_personId_id_idx" ON "Conversation"("personId", "id");

-- CreateIndex
CREATE INDEX "Conversation_teamId_idx" ON "Conversation"("teamId");

-- CreateIndex
CREATE INDEX "Conversation_updatedAt_idx" ON "Conversation"("updatedAt");

-- CreateIndex
CREATE INDEX "Turn_conversationId_id_idx" ON "Turn"("conversationId", "id");

-- CreateIndex
CREATE INDEX "ModelCall_teamId_day_idx" ON "ModelCall"("teamId", "day");

-- CreateIndex
CREATE INDEX "ModelCall_personId_day_idx" ON "ModelCall"("personId", "day");

-- CreateIndex
CREATE INDEX "ModelCall_day_idx" ON "ModelCall"("day");

-- CreateIndex
CREATE INDEX "HandbookDocument_teamId_idx" ON "HandbookDocument"("teamId");

-- CreateIndex
CREATE INDEX "HandbookPassage_documentId_id_idx" ON "HandbookPassage"("documentId", "id");

-- AddForeignKey
ALTER TABLE "Identity" ADD CONSTRAINT "Identity_personId_fkey" FOREIGN KEY ("personId") REFERENCES "Person"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Identity" ADD CONSTRAINT "Identity_workspaceId_fkey" FOREIGN KEY ("workspaceId") REFERENCES "Workspace"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Account" ADD CONSTRAINT "Account_personId_fkey" FOREIGN KEY ("personId") REFERENCES "Person"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ApiKey" ADD CONSTRAINT "ApiKey_personId_fkey" FOREIGN KEY ("personId") REFERENCES "Person"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SignIn" ADD CONSTRAINT "SignIn_personId_fkey" FOREIGN KEY ("personId") REFERENCES "Person"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Team" ADD CONSTRAINT "Team_homeWorkspaceId_fkey" FOREIGN KEY ("homeWorkspaceId") REFERENCES "Workspace"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "OldSlug" ADD CONSTRAINT "OldSlug_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "TeamWorkspace" ADD CONSTRAINT "TeamWorkspace_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "TeamWorkspace" ADD CONSTRAINT "TeamWorkspace_workspaceId_fkey" FOREIGN KEY ("workspaceId") REFERENCES "Workspace"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Member" ADD CONSTRAINT "Member_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Member" ADD CONSTRAINT "Member_personId_fkey" FOREIGN KEY ("personId") REFERENCES "Person"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Member" ADD CONSTRAINT "Member_invitedById_fkey" FOREIGN KEY ("invitedById") REFERENCES "Person"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Member" ADD CONSTRAINT "Member_inviteId_fkey" FOREIGN KEY ("inviteId") REFERENCES "Invite"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "FormerMember" ADD CONSTRAINT "FormerMember_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "FormerMember" ADD CONSTRAINT "FormerMember_personId_fkey" FOREIGN KEY ("personId") REFERENCES "Person"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Invite" ADD CONSTRAINT "Invite_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Invite" ADD CONSTRAINT "Invite_invitedById_fkey" FOREIGN KEY ("invitedById") REFERENCES "Person"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Invite" ADD CONSTRAINT "Invite_identityId_fkey" FOREIGN KEY ("identityId") REFERENCES "Identity"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "InviteToken" ADD CONSTRAINT "InviteToken_inviteId_fkey" FOREIGN KEY ("inviteId") REFERENCES "Invite"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "JoinRequest" ADD CONSTRAINT "JoinRequest_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "JoinRequest" ADD CONSTRAINT "JoinRequest_personId_fkey" FOREIGN KEY ("personId") REFERENCES "Person"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "JoinRequest" ADD CONSTRAINT "JoinRequest_inviteId_fkey" FOREIGN KEY ("inviteId") REFERENCES "Invite"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Target" ADD CONSTRAINT "Target_workspaceId_fkey" FOREIGN KEY ("workspaceId") REFERENCES "Workspace"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Grant" ADD CONSTRAINT "Grant_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Grant" ADD CONSTRAINT "Grant_targetId_fkey" FOREIGN KEY ("targetId") REFERENCES "Target"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Access" ADD CONSTRAINT "Access_targetId_fkey" FOREIGN KEY ("targetId") REFERENCES "Target"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Access" ADD CONSTRAINT "Access_identityId_fkey" FOREIGN KEY ("identityId") REFERENCES "Identity"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AuditEntry" ADD CONSTRAINT "AuditEntry_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Import" ADD CONSTRAINT "Import_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Webhook" ADD CONSTRAINT "Webhook_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "WebhookDelivery" ADD CONSTRAINT "WebhookDelivery_webhookId_fkey" FOREIGN KEY ("webhookId") REFERENCES "Webhook"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Conversation" ADD CONSTRAINT "Conversation_personId_fkey" FOREIGN KEY ("personId") REFERENCES "Person"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Conversation" ADD CONSTRAINT "Conversation_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Turn" ADD CONSTRAINT "Turn_conversationId_fkey" FOREIGN KEY ("conversationId") REFERENCES "Conversation"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ModelCall" ADD CONSTRAINT "ModelCall_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "HandbookDocument" ADD CONSTRAINT "HandbookDocument_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "HandbookPassage" ADD CONSTRAINT "HandbookPassage_documentId_fkey" FOREIGN KEY ("documentId") REFERENCES "HandbookDocument"("id") ON DELETE CASCADE ON UPDATE CASCADE;
