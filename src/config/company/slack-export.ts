// An unpacked Slack export: users.json, a list of each kind of channel, and for each channel a folder with a file a day.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import type { Mistakes } from "../source/mistakes.ts";
import { addDraft, type Draft, type Drafts, refuse, whyInvalid } from "./draft.ts";
import { madeUpAddress } from "./people.ts";
import { readList } from "./read-file.ts";

const CHANNEL_FILES = { "channels.json": "public", "groups.json": "private", "mpims.json": "mpim", "dms.json": "im" };
/** Entries that only note an event. */
const EVENTS = /^((channel|group)_(join|leave)|message_(changed|deleted))$/;

const text = z.string().nullish();
const flag = z.boolean().nullish();
const ids = z.array(z.string()).nullish();
const profile = z.object({ real_name: text, email: text, title: text, bot_id: text }).nullish();
const userSchema = z.object({
  id: z.string(),
  name: text,
  real_name: text,
  tz: text,
  deleted: flag,
  is_bot: flag,
  profile,
});
const note = z.object({ value: text }).nullish();
const channelSchema = z.object({
  id: z.string(),
  name: text,
  is_archived: flag,
  members: ids,
  topic: note,
  purpose: note,
});
const messageSchema = z.object({
  ts: z.string().regex(/^\d{1,10}\.\d+$/, "expected a ts, such as 1767225600.000100"),
  thread_ts: text,
  subtype: text,
  text,
  user: text,
  user_profile: profile,
  bot_id: text,
  username: text,
  edited: z.unknown().optional(),
  files: z.array(z.object({ name: text })).nullish(),
  attachments: z.array(z.object({ fallback: text, text })).nullish(),
  reactions: z.array(z.object({ name: z.string(), users: ids })).nullish(),
});

type User = z.output<typeof userSchema>;
type Read = <T>(path: string, schema: z.ZodType<T>) => [T, Draft][];
/** Gives the address of a Slack account's owner, whom it adds to the company if need be. */
type Enrol = (user: User, origin: Draft) => string;

/** Adds the export's people, channels, messages and reactions to `drafts`. */
export function readSlackExport(folder: string, drafts: Drafts, mistakes: Mistakes): void {
  const read: Read = (path, schema) =>
    (existsSync(join(folder, path)) ? readList(join(folder, path), mistakes) : []).flatMap((draft) => {
      const { data } = schema.safeParse(draft.fields);
      return data ? [[data, draft]] : (refuse(draft, whyInvalid(schema, draft.fields)) ?? []);
    });
  if (!Object.keys(CHANNEL_FILES).some((name) => existsSync(join(folder, name)))) {
    const cause = "has no channels.json. Unpack Slack's export so that its files are directly in this folder.";
    mistakes.add({ file: folder, line: 1, column: 1, cause });
  }
  const { enrol, withOwnIds } = openAccounts(drafts);
  const users = [...read("users.json", userSchema), ...read("org_users.json", userSchema)];
  // The first person is the default user, so that must be no bot and nobody who has left.
  const isIdle = ({ deleted, is_bot }: User) => Number(Boolean(deleted || is_bot));
  for (const [user, draft] of users.sort(([a], [b]) => isIdle(a) - isIdle(b))) enrol(user, draft);

  for (const [file, type] of Object.entries(CHANNEL_FILES)) {
    for (const [{ id, is_archived, topic, purpose, ...channel }, draft] of read(file, channelSchema)) {
      const name = channel.name ?? id;
      const members = (channel.members ?? []).map((member) => enrol({ id: member }, draft));
      const fields = { id, name, type, topic: topic?.value || purpose?.value || "", members, archived: !!is_archived };
      addDraft(drafts, "slack.channels", fields, draft);
      const own = [name, name.normalize("NFD"), id].find(
        (each) => !/[/\\]|^\./.test(each) && existsSync(join(folder, each)),
      );
      const days = own ? readdirSync(join(folder, own)).filter((day) => /^\d{4}-\d\d-\d\d\.json$/.test(day)) : [];
      const messages = days.sort().flatMap((day) => read(`${own}/${day}`, messageSchema));
      addMessages(id, messages, drafts, enrol, withOwnIds);
    }
  }
}

function addMessages(
  channel: string,
  entries: [z.output<typeof messageSchema>, Draft][],
  drafts: Drafts,
  enrol: Enrol,
  withOwnIds: (text: string) => string,
): void {
  const byTs = new Map(
    entries.filter(([{ subtype }]) => !EVENTS.test(subtype ?? "")).map((entry) => [entry[0].ts, entry]),
  );
  for (const [ts, [message, draft]] of byTs) {
    const { thread_ts: parent, user, bot_id: bot, username, user_profile: profile, files, attachments } = message;
    const id = `${channel}-${ts}`;
    const attached = [
      ...(attachments ?? []).map((one) => one.text ?? one.fallback),
      ...(files ?? []).map((one) => one.name),
    ];
    const fields = {
      id,
      channel,
      user: enrol({ id: user ?? bot ?? "USLACKBOT", name: username, is_bot: !user, profile }, draft),
      text: withOwnIds(message.text || attached.join("\n")),
      sent: new Date(Math.floor(Number(ts) * 1000)).toISOString(),
      // An export of some days may hold a reply without its parent.
      thread: parent && parent !== ts && byTs.has(parent) ? `${channel}-${parent}` : null,
      edited: Boolean(message.edited),
    };
    addDraft(drafts, "slack.messages", fields, draft).isWhole = true;
    for (const { name, users } of message.reactions ?? []) {
      for (const each of users ?? [])
        addDraft(drafts, "slack.reactions", { message: id, user: enrol({ id: each }, draft), name }, draft);
    }
  }
}

/** An account joins the listed person who has its address or, if either has none, its name. The list's own fields win. */
function openAccounts(drafts: Drafts) {
  const listed = drafts.get("company.people") ?? [];
  const by = (field: string) => new Map(listed.map((person) => [String(person.fields[field]).toLowerCase(), person]));
  const [byId, byAddress, byName] = [by("id"), by("email"), by("name")];
  const accounts = new Map<string, Draft>();
  const madeUp = new Set<string>();
  const enrol: Enrol = ({ id, real_name, tz, deleted, profile, ...user }, origin) => {
    const known = accounts.get(id);
    if (known) return String(known.fields.email);
    const name = profile?.real_name || real_name || user.name || id;
    const email = profile?.email?.toLowerCase();
    const namesake = byName.get(name.toLowerCase());
    const same =
      byId.get(id.toLowerCase()) ??
      (email ? byAddress.get(email) : undefined) ??
      (email && namesake?.fields.email ? undefined : namesake);
    const person = same ?? addDraft(drafts, "company.people", {}, origin);
    person.fields.email ??= email || madeUpAddress(name, madeUp);
    person.fields = { id, name, title: profile?.title ?? "", timezone: tz ?? null, active: !deleted, ...person.fields };
    if (email) byAddress.set(email, person);
    // A bot has a user id and a bot id, and a webhook may post under several bot ids with one name.
    if (user.is_bot) byName.set(name.toLowerCase(), person);
    if (profile?.bot_id) accounts.set(profile.bot_id, person);
    accounts.set(id, person);
    return String(person.fields.email);
  };
  const withOwnIds = (text: string) => text.replace(/(?<=<@)\w+/g, (id) => String(accounts.get(id)?.fields.id ?? id));
  return { enrol, withOwnIds };
}
