import { z } from "zod";
import { handleOf, peopleCalled, requireActivePerson } from "../company/find-person.ts";
import { type Context, Refusal } from "../define.ts";
import { unknown } from "../query/choose.ts";
import { sameText } from "../query/text.ts";
import type { Channel, Message } from "./records.ts";

export const channelArgument = z.string().describe("Channel id or name; a user id for a direct message");
export const tsArgument = z.string().describe("The message's ts");

export const isVisible = (channel: Channel, { me }: Context) =>
  channel.type === "public" || channel.members.includes(me.id);

/**
 * Slack names a message by its time. The fraction comes from the record's id, and so tells apart two in one second.
 * The id of an exported message ends with its real ts.
 */
export function tsOf({ id, sent }: Message): string {
  const hash = () => [...id].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 500_000, 0) + 500_000;
  const fraction = /^SM(\d{1,5})$/.exec(id)?.[1] ?? /-\d{10}\.(\d{6})$/.exec(id)?.[1] ?? String(hash());
  return `${Math.floor(Date.parse(sent) / 1000)}.${fraction.padStart(6, "0")}`;
}

function named(text: string, context: Context): Channel | undefined {
  const name = text.trim().replace(/^<?#|(\|[^|]*)?>$/g, "");
  return context.slack.channels.find(
    (channel) =>
      (sameText(channel.id, name) || (channel.type !== "im" && sameText(channel.name, name))) &&
      isVisible(channel, context),
  );
}

/** The direct-message channel of a person whom a scenario added has no id until `openChannel` makes it. */
export function requireChannel(text: string, context: Context): Channel {
  const { slack, me } = context;
  const channel = named(text, context);
  if (channel) return channel;
  if (text.startsWith("#") || peopleCalled(text, context).length === 0) {
    const open = slack.channels.filter((each) => each.type !== "im" && !each.archived && isVisible(each, context));
    throw unknown(
      "channel",
      text,
      open.map(({ name }) => `#${name}`),
    );
  }
  const person = requireActivePerson(text, context, "slack_list_users");
  const members = [...new Set([me.id, person.id])];
  const existing = slack.channels.find(
    (each) =>
      each.type === "im" && each.members.length === members.length && members.every((id) => each.members.includes(id)),
  );
  return existing ?? { id: "", name: handleOf(person), type: "im", topic: "", members, archived: false };
}

/** A channel that can be written to. */
export function openChannel(text: string, context: Context): Channel {
  const channel = requireChannel(text, context);
  if (channel.archived) {
    throw new Refusal(`#${channel.name} is archived.`).withHint("Choose an open channel from slack_list_channels.");
  }
  if (channel.id) return channel;
  const id = `D${channel.members.at(-1)?.replace(/^U/, "")}`;
  return context.slack.channels.insert({ ...channel, id });
}

export function requireMessage(channel: Channel, ts: string, { slack }: Context): Message {
  const fits = (message: Message) => tsOf(message) === ts.trim();
  const message = slack.messages.find((each) => each.channel === channel.id && fits(each));
  if (message) return message;
  throw new Refusal(`#${channel.name} has no message with ts "${ts}".`).withHint(
    "Copy a ts, with its channel, from slack_get_messages or slack_search_messages.",
  );
}
