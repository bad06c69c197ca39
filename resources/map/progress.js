// Where in the plan the traveller is, from the clock and the ticks. Moments are in seconds, and
// the days are those of export/_html_guide.py.

const WARNING_S = 15 * 60;
const LINGERING_S = 60 * 60;
const EARLIEST_START_S = 3 * 60 * 60;
const NOTICED_S = 5 * 60;

/** The day that is under way, or else the next; after the trip, its last. */
function dayAt(days, now) {
  const index = days.findIndex(
    (day, at) => now < Math.min(dayOverAt(day), days[at + 1]?.stays[0].begin ?? Infinity),
  );
  return index < 0 ? days.length - 1 : index;
}

function dayOverAt(day) {
  return Math.max(day.deadline.at, day.stays.at(-1).end) + LINGERING_S;
}

/**
 * `phase` is "before", "going" to the stay at `index`, "there", "early" or "late" for it, or
 * "over". Ticks know better than the clock: the stay after the last of them is the one at hand.
 */
function progressOf(day, now, tickedAt) {
  const { stays } = day;
  // A tick from long before the day was a trial, and must not quiet the call for the train.
  const counts = (stay) => tickedAt(stay) >= stays[0].begin - EARLIEST_START_S;
  const ticked = stays.map(counts).lastIndexOf(true);
  if (now >= dayOverAt(day)) return { phase: "over", index: stays.length };
  if (now < stays[0].begin && ticked < 0) return { phase: "before", index: 0 };
  let index = ticked + 1;
  if (ticked < 0) index = stays.findIndex((stay) => now < stay.end);
  if (index < 0) index = stays.length - (stays.at(-1).kind === "arrive" ? 1 : 0);
  const stay = stays[index];
  if (!stay) return { phase: "over", index };
  const byTicks = ticked >= 0;
  if (byTicks && now >= stay.end + NOTICED_S) return { phase: "late", index, byTicks };
  if (byTicks && now <= stay.setOff - NOTICED_S) return { phase: "early", index, byTicks };
  return { phase: now < stay.reached ? "going" : "there", index, byTicks };
}

/**
 * The call to leave for the day's end: from the last stop, or from the one at hand if the ticks
 * show that there is no time for the others. `level` is "calm", "soon", "due" or "past".
 */
function alarmOf(day, now, { index, byTicks }) {
  const end = day.stays.findIndex((stay) => stay.kind === "arrive");
  if (now >= day.deadline.at) return { level: "past" };
  if (end < 0 || (byTicks && index > end)) return { level: "calm" };
  const here = byTicks && index < end - 1 && day.stays[index].lastCall;
  const skips =
    Boolean(here) && day.presses && now >= here.at - WARNING_S && now > day.stays[index].end;
  const call = skips ? here : day.stays[end - 1].lastCall;
  const level = !day.presses || now < call.at - WARNING_S ? "calm" : now < call.at ? "soon" : "due";
  return { level, call, skips, goal: day.stays[end] };
}

function fillIn(pattern, values) {
  return pattern.replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

function durationWords(seconds, words) {
  const all = Math.max(1, Math.ceil(seconds / 60));
  const [hours, minutes] = [Math.floor(all / 60), all % 60];
  if (hours >= 48) return fillIn(words.days, { count: Math.round(hours / 24) });
  const pattern = hours ? (minutes ? words.hoursMinutes : words.hours) : words.minutes;
  return fillIn(pattern, { hours, minutes }).replaceAll(" ", "\u00a0");
}

/** `units` are a short and a long one, each in metres and in words. */
function distanceWords(metres, [[short, shortWords], [long, longWords]]) {
  if (metres / short < 995) {
    return fillIn(shortWords, { number: Math.max(10, Math.round(metres / short / 10) * 10) });
  }
  return fillIn(longWords, { number: (metres / long).toFixed(metres < 20 * long ? 1 : 0) });
}
