# The Slack app, as printed by `usher manifest`. See docs/slack.md.
_metadata:
  major_version: 1
display_information:
  name: Usher
  description: Lets people into teams, and takes them out again
features:
  app_home:
    home_tab_enabled: true
    messages_tab_enabled: true
    messages_tab_read_only_enabled: false
  bot_user:
    display_name: usher
    always_online: true
  slash_commands:
    - command: /team-invite
      description: Invite people to a team, or make a link to share
      usage_hint: "[@people or addresses] [team:] [role:] [uses:] [expires:] [note:]"
      should_escape: true
    - command: /members
      description: See who is on a team, and who let them in
      usage_hint: "[search] [team:] [role:] [show:invites]"
      should_escape: true
    - command: /revoke
      description: Revoke an invite, or remove someone from a team
      usage_hint: "[invite id, link or @person] [team:]"
      should_escape: true
    - command: /team
      description: Join, create and manage teams
      usage_hint: help | join | list | create | settings | …
      should_escape: true
oauth_config:
  scopes:
    bot:
      - channels:join
      - channels:manage
      - channels:read
      - chat:write
      - chat:write.public
      - commands
      - files:read
      - groups:read
      - groups:write
      - im:write
      - usergroups:read
      - usergroups:write
      - users:read
      - users:read.email
settings:
  event_subscriptions:
    bot_events:
      - app_home_opened
      - app_uninstalled
      - channel_archive
      - channel_deleted
      - channel_unarchive
      - group_archive
      - group_deleted
      - group_unarchive
      - member_joined_channel
      - member_left_channel
      - subteam_updated
      - team_join
      - tokens_revoked
      - user_change
  interactivity:
    is_enabled: true
  socket_mode_enabled: true
  org_deploy_enabled: false
  token_rotation_enabled: false
