import { z } from "zod";
import { requirePerson, searchPeople } from "../company/find-person.ts";
import { defineTool, Refusal } from "../define.ts";
import { localTime } from "../query/days.ts";
import { pageAfter, pageSize, pageToken } from "../query/paging.ts";
import { requireChannel } from "./lookup.ts";
import { profileView, userView } from "./views.ts";

const YEAR_MINUTES = 525_600;

export const getUserInfo = defineTool({
  name: "slack_get_user_info",
  description: "Get a Slack user's name, email, title, time zone and status.",
  effect: "read",
  input: z.object({ userId: z.string().describe('A user id, or "me"') }),
  run({ userId }, context) {
    try {
      const person = requirePerson(userId, context, "slack_list_users");
      return { ok: true, user: { ...userView(person, context), profile: profileView(person.id, context) } };
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(error.message, { ok: false }).withHint(error.hint) : error;
    }
  },
});

export const listUsers = defineTool({
  name: "slack_list_users",
  description: "List or find the people in the Slack workspace.",
  effect: "read",
  input: z.object({
    query: z.string().default("").describe("Part of a name, email, title or team"),
    channel: z.string().optional().describe("Only this channel's members"),
    limit: pageSize(200, 50),
    cursor: pageToken("nextCursor"),
  }),
  run({ query, channel, limit, cursor }, context) {
    const members = channel ? requireChannel(channel, context).members : undefined;
    const found = searchPeople(query, context).filter(({ id }) => members?.includes(id) ?? true);
    const { page, next } = pageAfter(found, limit, cursor);
    return { ok: true, members: page.map((person) => userView(person, context)), nextCursor: next };
  },
});

export const setStatus = defineTool({
  name: "slack_set_status",
  description: "Set your Slack status. An empty text clears it.",
  effect: "update",
  input: z.object({
    statusText: z.string().max(100),
    statusEmoji: z.string().optional().describe("Such as :palm_tree:"),
    expirationMinutes: z.number().int().min(0).max(YEAR_MINUTES).optional().describe("0 or omitted: never"),
  }),
  run({ statusText: text, statusEmoji = "", expirationMinutes }, context) {
    const { slack, me, now } = context;
    const emoji = statusEmoji.replace(/^:?([\w+-]+):?$/, ":$1:");
    const expires = expirationMinutes ? localTime(Date.parse(now) + expirationMinutes * 60_000, context) : null;
    if (slack.statuses.get(me.id)) slack.statuses.remove(me.id);
    if (text || emoji) slack.statuses.insert({ user: me.id, text, emoji, expires });
    return { ok: true, profile: profileView(me.id, context) };
  },
});
