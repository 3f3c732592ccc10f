import { z } from "zod";
import { requirePerson, searchPeople } from "../company/find-person.ts";
import { domainOf } from "../company/people.ts";
import { type Context, defineTool } from "../define.ts";
import { localTime, type Span } from "../query/days.ts";
import { pageAfter, pageSize, pageToken } from "../query/paging.ts";
import { parseSearch } from "../query/search-box.ts";
import type { Event } from "./records.ts";
import { eventsOf, readWindow } from "./times.ts";
import { eventView } from "./views.ts";

const ownerOf = (calendarId: string, context: Context) =>
  requirePerson(calendarId === "primary" ? "me" : calendarId, context, "calendar_list_calendars");

const searchedText = (event: Event) =>
  [event.summary, event.description, event.location, event.organizer, ...event.attendees].join("\n");

export const listEvents = defineTool({
  name: "calendar_list_events",
  description:
    "List the events that overlap a time window, earliest first. With no window, it lists from now on. An all-day event's end is exclusive.",
  effect: "read",
  input: z.object({
    calendarId: z.string().default("primary").describe("primary, or a colleague's email"),
    timeMin: z.string().optional().describe("ISO 8601"),
    timeMax: z.string().optional().describe("ISO 8601, exclusive"),
    maxResults: pageSize(250, 10),
    query: z.string().default("").describe("Words in the title, description, place or guests"),
    pageToken: pageToken("nextPageToken"),
  }),
  run({ calendarId, timeMin, timeMax, maxResults, query, pageToken }, context) {
    const fits = parseSearch(query, { text: searchedText, operators: {} }, context);
    const events = eventsOf(ownerOf(calendarId, context).email, readWindow(timeMin, timeMax, context), context);
    const { page, next } = pageAfter(query ? events.filter(({ event }) => fits(event)) : events, maxResults, pageToken);
    return { items: page.map(({ event }) => eventView(event, context)), nextPageToken: next };
  },
});

export const getEvent = defineTool({
  name: "calendar_get_event",
  description: "Get one calendar event. An all-day event's end is exclusive.",
  effect: "read",
  input: z.object({ eventId: z.string() }),
  run: ({ eventId }, context) => ({ event: eventView(context.calendar.events.require(eventId), context) }),
});

export const listCalendars = defineTool({
  name: "calendar_list_calendars",
  description: "List your calendar and your colleagues', with their time zones.",
  effect: "read",
  input: z.object({ query: z.string().default("").describe("Part of a name") }),
  run: ({ query }, context) => ({
    items: searchPeople(query, context)
      .filter(({ active }) => active)
      .map(({ id, name, email, timezone }) => ({
        id: email,
        summary: name,
        timeZone: timezone ?? context.timezone,
        primary: id === context.me.id || undefined,
      })),
  }),
});

function busyTimes(email: string, window: Span, context: Context) {
  const busy: Span[] = [];
  for (const { event, span } of eventsOf(email, window, context)) {
    if (event.declined.includes(email)) continue;
    const last = busy.at(-1);
    const end = Math.min(span.end, window.end);
    if (last && span.start <= last.end) last.end = Math.max(last.end, end);
    else busy.push({ start: Math.max(span.start, window.start), end });
  }
  return busy.map(({ start, end }) => ({ start: localTime(start, context), end: localTime(end, context) }));
}

export const freeBusy = defineTool({
  name: "calendar_free_busy",
  description: "Show when people are busy in a time window, and their time zones. Add your own email to see yours.",
  effect: "read",
  input: z.object({
    emails: z.array(z.string()).min(1),
    timeMin: z.string().min(1).describe("ISO 8601"),
    timeMax: z.string().min(1).describe("ISO 8601, exclusive"),
  }),
  run({ emails, timeMin, timeMax }, context) {
    const window = readWindow(timeMin, timeMax, context);
    const domain = domainOf(context.me);
    const calendars = emails.map((text) => {
      const isStaff = context.company.people.find(({ email }) => email === text.toLowerCase());
      if (/.@/.test(text) && !text.toLowerCase().endsWith(`@${domain}`) && !isStaff) {
        return { email: text, error: `Calendars outside ${domain} cannot be seen.` };
      }
      const { email, timezone } = ownerOf(text, context);
      return { email, timeZone: timezone ?? context.timezone, busy: busyTimes(email, window, context) };
    });
    return { calendars };
  },
});
