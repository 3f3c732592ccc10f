import type { Spellings } from "../../world/tools/spellings.ts";
import { Refusal } from "../define.ts";
import { always, inZone, isMe, moreOf, ownAccount } from "../spellings.ts";

const START = "start startTime startDateTime startDate";
const END = "end endTime endDateTime endDate";

export const calendarSpellings: Spellings = {
  aliases: {
    eventId: "id",
    summary: "title subject",
    start: START,
    end: END,
    timeMin: `${START} from`,
    timeMax: `${END} to`,
    attendees: "guests invitees participants attendeeEmails",
    emails: "items calendars calendarIds attendees",
    calendarId: "calendar email",
    response: "responseStatus status",
  },
  wrappers: "event requestBody resource",
  synonyms: { accepted: "accept yes", declined: "decline no", tentative: "maybe" },
  conversions: {
    timeZone(zone, args) {
      const times = Object.entries(args).filter(([name]) => /^(start|end|timeMin|timeMax)$/.test(name));
      const zoned = times.map(([name, time]) => [name, typeof time === "string" ? inZone(time, zone) : time] as const);
      return times.length > 0 ? Object.fromEntries(zoned.filter(([name, time]) => time !== args[name])) : undefined;
    },
    // The real API replaces the list. Nobody is uninvited on a guess, and the reply says how it was read.
    attendees: moreOf("addAttendees"),
    calendarId(value, _, call) {
      if (isMe(value, call)) return {};
      if (call.tool !== "calendar_create_event") return undefined;
      throw new Refusal(
        `calendarId: you can create events only on your own calendar, not on ${JSON.stringify(value)}. Leave it out, and list people in attendees.`,
      );
    },
    "organizer userGoogleEmail userId": ownAccount,
    sendUpdates: (value) => (value === "none" ? { sendNotifications: false } : value === "all" ? {} : undefined),
    singleEvents: always(true),
    orderBy: always("startTime"),
  },
  advice: {
    "recurrence rrule recurring repeat": "Events do not recur here: each one is created by itself.",
    "duration durationMinutes": "An event lasts from start to end.",
    allDay: "For all day, give bare days in start and end.",
  },
};
