import { z } from "zod";
import { type Context, defineTool, Refusal } from "../define.ts";
import { sameText } from "../query/text.ts";
import { labelNames, minimalView, requireLabel, SYSTEM_LABELS } from "./mailbox.ts";

/** States that Gmail shows by the lack of a label. */
const OPPOSITES = { READ: "UNREAD", SEEN: "UNREAD", ARCHIVE: "INBOX", ARCHIVED: "INBOX", UNSTARRED: "STARRED" };

const labelList = z.array(z.string()).default([]);

function relabel(id: string, add: string[], remove: string[], { gmail }: Context) {
  const { labels } = gmail.messages.require(id);
  const leavesInbox = add.includes("TRASH") || add.includes("SPAM");
  const kept = labels.filter((label) => !remove.includes(label) && !(leavesInbox && label === "INBOX"));
  return { message: minimalView(gmail.messages.update(id, { labels: [...new Set([...kept, ...add])] })) };
}

export const listLabels = defineTool({
  name: "gmail_list_labels",
  description: "List your mail labels, with how many messages each has.",
  effect: "read",
  input: z.object({}),
  run(_, context) {
    const mailbox = [...context.gmail.messages.all(), ...context.gmail.drafts.all()];
    const labels = labelNames(context).map((id) => {
      const messages = mailbox.filter(({ labels }) => labels.includes(id));
      const messagesUnread = messages.filter(({ labels }) => labels.includes("UNREAD")).length;
      return {
        id,
        type: SYSTEM_LABELS.includes(id) ? "system" : "user",
        messagesTotal: messages.length,
        messagesUnread,
      };
    });
    return { labels };
  },
});

export const createLabel = defineTool({
  name: "gmail_create_label",
  description: "Create a mail label.",
  input: z.object({ name: z.string().trim().min(1) }),
  run({ name }, context) {
    const taken = labelNames(context).find((label) => sameText(label, name));
    if (taken) throw new Refusal(`The label "${taken}" already exists.`).withHint("Apply it with gmail_modify_labels.");
    return { id: context.gmail.labels.insert({ name }).name };
  },
});

export const modifyLabels = defineTool({
  name: "gmail_modify_labels",
  description: "Add or remove an email's labels. Remove UNREAD to mark it read, or INBOX to archive it.",
  effect: "update",
  input: z.object({ messageId: z.string(), addLabelIds: labelList, removeLabelIds: labelList }),
  run({ messageId, addLabelIds, removeLabelIds }, context) {
    for (const [labels, other] of [
      [addLabelIds, "removeLabelIds"],
      [removeLabelIds, "addLabelIds"],
    ] as const) {
      const [typed, opposite] =
        Object.entries(OPPOSITES).find(([name]) => labels.some((each) => sameText(each, name))) ?? [];
      if (typed && !labelNames(context).some((name) => sameText(name, typed)))
        throw new Refusal(`There is no label ${typed}. Put ${opposite} in ${other}.`);
    }
    const read = (labels: string[]) => labels.filter(Boolean).map((label) => requireLabel(label, context));
    const [add, remove] = [read(addLabelIds), read(removeLabelIds)];
    if (add.length + remove.length === 0)
      throw new Refusal("Nothing to change. Give addLabelIds, removeLabelIds, or both.");
    const fixed = [...add, ...remove].find((label) => label === "SENT" || label === "DRAFT");
    if (fixed)
      throw new Refusal(`${fixed} is set by Gmail alone.`).withHint("Use another label from gmail_list_labels.");
    return relabel(messageId, add, remove, context);
  },
});

export const trashMessage = defineTool({
  name: "gmail_trash_message",
  description: "Move an email to the trash, or discard a draft.",
  effect: "delete",
  input: z.object({ messageId: z.string() }),
  run({ messageId }, context) {
    const { drafts } = context.gmail;
    return drafts.get(messageId)
      ? { discarded: drafts.remove(messageId).id }
      : relabel(messageId, ["TRASH"], [], context);
  },
});
