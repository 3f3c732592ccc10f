import { z } from "zod";
import { addressList, readAddresses } from "../company/addresses.ts";
import { peopleCalled } from "../company/find-person.ts";
import { type Context, defineTool, Refusal } from "../define.ts";
import { choose } from "../query/choose.ts";
import type { Event } from "./records.ts";
import { checkEdges, readEdge } from "./times.ts";
import { eventView, RESPONSES } from "./views.ts";

const time = z.string().describe("ISO 8601; your time zone if it has no offset. A bare day means all day");
const end = z.string().describe("Like start. Exclusive: an all-day event ends on the day after its last");

function ownEvent(id: string, { calendar, me }: Context): Event {
  const event = calendar.events.require(id);
  if (event.organizer === me.email) return event;
  const help = event.attendees.includes(me.email)
    ? "Ask them, or decline with calendar_respond_to_event."
    : "Ask them.";
  throw new Refusal(`Only the organizer, ${event.organizer}, can change or delete ${event.id}.`).withHint(help);
}

const responsesOf = (event: Event, keep: (email: string) => boolean) =>
  Object.fromEntries(RESPONSES.map((response) => [response, event[response].filter(keep)]));

export const createEvent = defineTool({
  name: "calendar_create_event",
  description: "Create an event on your calendar and invite the attendees. It does not check for clashes.",
  input: z.object({
    summary: z.string().min(1),
    description: z.string().optional(),
    start: time,
    end,
    attendees: addressList.optional(),
    location: z.string().optional(),
  }),
  run({ attendees = [], ...fields }, context) {
    const start = readEdge(fields.start, "start", context);
    const end = readEdge(fields.end, "end", context);
    checkEdges(start, end, context);
    const event = context.calendar.events.insert({
      ...fields,
      start,
      end,
      attendees: readAddresses(attendees, context),
    });
    return { event: eventView(event, context) };
  },
});

export const updateEvent = defineTool({
  name: "calendar_update_event",
  description: "Change an event that you organize. To move it, give both start and end.",
  effect: "update",
  clears: ["description", "location"],
  input: z.object({
    eventId: z.string(),
    summary: z.string().optional(),
    description: z.string().optional(),
    start: time.optional(),
    end: end.optional(),
    location: z.string().optional(),
    addAttendees: addressList.optional(),
    removeAttendees: addressList.optional(),
  }),
  run({ eventId, addAttendees = [], removeAttendees = [], ...fields }, context) {
    const event = ownEvent(eventId, context);
    if ([...Object.values(fields), ...addAttendees, ...removeAttendees].every((value) => value === undefined)) {
      throw new Refusal(
        "Nothing to change. Give summary, description, start, end, location, addAttendees or removeAttendees.",
      );
    }
    const start = fields.start ? readEdge(fields.start, "start", context) : event.start;
    const end = fields.end ? readEdge(fields.end, "end", context) : event.end;
    checkEdges(start, end, context);
    const removed = removeAttendees.map((text) => {
      const guests = peopleCalled(text, context).filter(({ email }) => event.attendees.includes(email));
      const named = guests.length === 1 ? guests[0]?.email : /<([^<>]+)>$/.exec(text)?.[1];
      return choose("attendee", named ?? text, event.attendees);
    });
    const stays = (email: string) => !removed.includes(email);
    const attendees = [...new Set([...event.attendees.filter(stays), ...readAddresses(addAttendees, context)])];
    const changed = context.calendar.events.update(event.id, {
      ...fields,
      start,
      end,
      attendees,
      ...responsesOf(event, stays),
    });
    return { event: eventView(changed, context) };
  },
});

export const deleteEvent = defineTool({
  name: "calendar_delete_event",
  description: "Cancel and delete an event that you organize.",
  effect: "delete",
  input: z.object({ eventId: z.string(), sendNotifications: z.boolean().default(true) }),
  run({ eventId }, context) {
    return { deleted: true, eventId: context.calendar.events.remove(ownEvent(eventId, context).id).id };
  },
});

export const respondToEvent = defineTool({
  name: "calendar_respond_to_event",
  description: "Answer an invitation.",
  effect: "update",
  input: z.object({ eventId: z.string(), response: z.enum(RESPONSES) }),
  run({ eventId, response }, context) {
    const { calendar, me } = context;
    const event = calendar.events.require(eventId);
    if (!event.attendees.includes(me.email)) {
      const help =
        event.organizer === me.email
          ? "You organize it: use calendar_update_event or calendar_delete_event."
          : `Ask ${event.organizer} for an invitation.`;
      throw new Refusal(`You are not a guest of ${event.id}.`).withHint(help);
    }
    const others = responsesOf(event, (email) => email !== me.email);
    const changed = calendar.events.update(event.id, {
      ...others,
      [response]: [...(others[response] ?? []), me.email],
    });
    return { event: eventView(changed, context) };
  },
});
