import { z } from "zod";
import { peopleCalled, quoteNames, requirePerson } from "../company/find-person.ts";
import { type Context, defineTool, Refusal } from "../define.ts";
import { newestFirst, readPeriod, type Span } from "../query/days.ts";
import { pageAt, pageNumber, pageSize } from "../query/paging.ts";
import { byValue, nothing, type Operator, parseSearch, type SearchBox } from "../query/search-box.ts";
import { sameText, type Test, textMatcher } from "../query/text.ts";
import { isVisible, requireChannel } from "./lookup.ts";
import type { Message } from "./records.ts";
import { messageViews } from "./views.ts";

function searchBox(context: Context): SearchBox<Message> {
  const { slack, me, warn } = context;
  const dated =
    (name: string, fits: (time: number, period: Span) => boolean): Operator<Message> =>
    (value) => {
      const period = readPeriod(value, name, context);
      return ({ sent }) => fits(Date.parse(sent), period);
    };
  const during = (name: string) => dated(name, (time, { start, end }) => time >= start && time < end);
  const idsOf = (value: string) => {
    const called = peopleCalled(value, context);
    return (called.length > 0 ? called : [requirePerson(value, context, "slack_list_users")]).map(({ id }) => id);
  };
  const directMembers = ({ channel }: Message) => {
    const { type = "", members = [] } = slack.channels.get(channel) ?? {};
    return type.endsWith("im") ? members : [];
  };
  const inChannel: Operator<Message> = (value) => {
    const { id } = requireChannel(value, context);
    return ({ channel }) => channel === id;
  };
  const reacted = (value: string, by?: string): Test<Message> => {
    const emoji = /^:(.+):$/.exec(value)?.[1]?.replace(/^thumbsup$/, "+1");
    const reactions = slack.reactions.filter(({ name, user }) => (!emoji || name === emoji) && (!by || user === by));
    const ids = new Set(reactions.map(({ message }) => message));
    return ({ id }) => ids.has(id);
  };
  const unmarked = nothing(context, "No message is pinned, starred or saved here.");
  const has = byValue<Message>("has", {
    "reaction reactions": (value) => reacted(value),
    "link links": () => (message) => /https?:\/\//.test(message.text),
    "pin star": unmarked,
    "file files attachment image": nothing(context, "A message has only text here."),
  });
  return {
    text: ({ text }) => text,
    alternatives: ["in", "from"],
    special(word) {
      if (
        word.startsWith("#") &&
        slack.channels.find((each) => sameText(`#${each.name}`, word) && isVisible(each, context))
      ) {
        warn(
          `${word} found the messages in that channel, and those that name it. For the former alone, write in:${word}.`,
        );
        return inChannel(word, false);
      }
      const people = /^<?@/.test(word) ? peopleCalled(word, context) : [];
      const mentions = people.flatMap(({ id, name }) => [textMatcher(id, true), textMatcher(name, true)]);
      return ({ text }) => mentions.some((test) => test(text));
    },
    operators: {
      in: inChannel,
      from(value) {
        const ids = idsOf(value);
        return ({ user }) => ids.includes(user);
      },
      to(value, quoted) {
        if (/^<?#/.test(value)) return inChannel(value, quoted);
        const ids = idsOf(value);
        return (message) => directMembers(message).some((id) => ids.includes(id) && id !== message.user);
      },
      with(value) {
        const ids = idsOf(value);
        const threads = new Set(slack.messages.all().map(({ thread }) => thread));
        const theirs = slack.messages.filter(({ id, user, thread }) => ids.includes(user) && threads.has(thread ?? id));
        const joined = new Set(theirs.map(({ id, thread }) => thread ?? id));
        return (message) =>
          joined.has(message.thread ?? message.id) || directMembers(message).some((id) => ids.includes(id));
      },
      before: dated("before:", (time, period) => time < period.start),
      after: dated("after:", (time, period) => time >= period.end),
      on: during("on:"),
      during: during("during:"),
      has: (value, quoted) => (/^:.+:$/.test(value) ? reacted(value) : has(value, quoted)),
      hasmy: (value) => reacted(`:${value.replaceAll(":", "")}:`, me.id),
      is: byValue<Message>("is", {
        thread() {
          const roots = new Set(slack.messages.all().map(({ thread }) => thread));
          return ({ id, thread }) => thread !== null || roots.has(id);
        },
        dm: () => (message) => directMembers(message).length > 0,
        "saved starred pinned": unmarked,
      }),
    },
  };
}

export const searchMessages = defineTool({
  name: "slack_search_messages",
  description:
    'Search Slack messages, thread replies included. Takes words (all must match), "phrases", -word, OR, in:#channel, from:@user, before:/after:/on:YYYY-MM-DD, is:thread, has:reaction.',
  effect: "read",
  input: z.object({
    query: z.string(),
    sort: z.enum(["score", "timestamp"]).default("score"),
    limit: pageSize(100, 20),
    page: pageNumber,
  }),
  run({ query, sort, limit, page: number }, context) {
    if (!query.trim())
      throw new Refusal("The query is empty.").withHint("Give words to look for, or use slack_get_messages.");
    const { slack } = context;
    const fits = parseSearch(quoteNames(query, context), searchBox(context), context);
    const visible = new Set(slack.channels.filter((channel) => isVisible(channel, context)).map(({ id }) => id));
    const found = newestFirst(
      slack.messages.filter((message) => visible.has(message.channel) && fits(message)),
      ({ sent }) => sent,
    );
    const { page, next } = pageAt(sort === "score" ? verbatimFirst(found, query) : found, limit, number);
    const matches = messageViews(page, context).map((view) => ({
      ...view,
      channelName: slack.channels.get(view.channel)?.name,
    }));
    return { ok: true, query, messages: { total: found.length, matches, nextPage: next } };
  },
});

function verbatimFirst(messages: Message[], query: string): Message[] {
  const phrase = query.toLowerCase();
  const verbatim = new Set(messages.filter(({ text }) => text.toLowerCase().includes(phrase)));
  return [...verbatim, ...messages.filter((message) => !verbatim.has(message))];
}
