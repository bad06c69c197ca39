// "Now and next" on the exported page: it follows the clock, the ticks and one's position.

const GUIDE_BEAT_MS = 5000;
const MESSAGE_MS = 12_000;

class Guide {
  /** `showDay(index)` turns the map and the timetable to a day. */
  constructor(tripMap, { zone, city, units, words, days }, showDay) {
    Object.assign(this, { tripMap, zone, city, units, words, days, showDay });
    this.kept = new Remembered(city);
    const card = Object.assign(L.DomUtil.create("aside", "", document.body), { id: "guide" });
    card.setAttribute("aria-label", words.guide);
    const done = () => this.tick(this.atHand, true, { scrolls: true });
    this.lines = ["now", "next", "train"].map((name) => new GuideLine(card, name, words, done));
    this.clock = L.DomUtil.create("small", "clock", card);
    this.addToMap();
    this.addToTimetable();
    setInterval(() => this.update(), GUIDE_BEAT_MS);
    // A phone stops timers while its screen is dark.
    for (const name of ["visibilitychange", "pageshow", "storage"]) {
      addEventListener(name, () => (this.kept.read(), this.update()));
    }
  }

  addToMap() {
    const { tripMap, words } = this;
    const bar = tripMap.controls.panel("topright", "buttons");
    this.message = L.DomUtil.create("p", "said", tripMap.map.getContainer());
    this.message.setAttribute("role", "status");
    this.message.addEventListener("click", () => this.say(""));
    this.position = new OwnPosition(tripMap, bar, {
      words,
      say: (text) => this.say(text),
      offMap: (latlon) => {
        const metres = tripMap.map.distance(latlon, tripMap.ends.origin.latlon);
        return fillIn(words.offMap, { distance: distanceWords(metres, this.units) });
      },
      onChange: () => this.update(),
    });
    const larger = Controls.button(bar, GUIDE_ICONS.larger, () => {
      larger.setAttribute("aria-pressed", document.body.classList.toggle("large-map"));
      tripMap.map.invalidateSize();
    });
    Object.assign(larger, { className: "larger", title: words.largerMap });
    larger.setAttribute("aria-label", words.largerMap);
    larger.setAttribute("aria-pressed", false);
  }

  addToTimetable() {
    for (const [index, section] of document.querySelectorAll("main > section").entries()) {
      const { stays } = this.days[index];
      for (const [at, item] of section.querySelectorAll("[data-stay]").entries()) {
        const box = item.querySelector(".tick input");
        Object.assign(stays[at], { item, box, link: section.querySelector(`[data-to="${at}"]`) });
        box?.addEventListener("change", () => this.tick(stays[at], box.checked));
      }
    }
    const choose = (app) => (this.kept.set("app", app), this.update());
    document.querySelector("main > footer").before(mapAppChoice(this.words, this.app, choose));
  }

  get app() {
    return this.kept.get("app");
  }

  say(text) {
    this.message.textContent = text;
    clearTimeout(this.fading);
    this.fading = setTimeout(() => (this.message.textContent = ""), MESSAGE_MS);
  }

  tick(stay, isDone, { scrolls = false } = {}) {
    this.kept.set(stay.key, isDone && Math.round(Date.now() / 1000));
    if (!this.kept.lasts && !this.warned) this.say(this.words.forgets);
    this.warned = true;
    this.update({ scrolls });
  }

  update({ scrolls = true } = {}) {
    const now = Date.now() / 1000;
    const today = dayAt(this.days, now);
    const day = this.days[today];
    const progress = progressOf(day, now, ({ key }) => this.kept.get(key));
    const [before, stay] = [this.atHand, day.stays[progress.index]];
    this.atHand = stay;
    const told = [...this.nowAndNext(day, now, progress), this.train(day, now, progress)];
    for (const [at, line] of this.lines.entries()) line.show(told[at]);
    for (const [at, due] of document.querySelectorAll(".summary .due").entries()) {
      due.classList.toggle("told", at === today && Boolean(told[2]));
    }
    this.clock.textContent = this.cityTime();
    this.clock.hidden = !this.clock.textContent;
    this.position.age();
    if (today !== this.today) this.showDay((this.today = today));
    const current = progress.phase === "before" ? null : stay;
    this.mark(current);
    if (scrolls && stay !== before) current?.item.scrollIntoView({ block: "center" });
    // The guide's height has changed, or the map's.
    this.tripMap.map.invalidateSize();
  }

  mark(current) {
    for (const stay of this.days.flatMap(({ stays }) => stays)) {
      if (stay.box) stay.box.checked = Boolean(this.kept.get(stay.key));
      if (stay.link) stay.link.href = directionsLink(this.app, stay, false);
      stay.item.classList.toggle("current", stay === current);
    }
    this.markPins();
  }

  /** The map makes its pins in its next frame. */
  markPins() {
    requestAnimationFrame(() => {
      const shown = this.days.find(({ stays }) => !stays[0].item.closest(".other"));
      const done = shown.stays.filter(({ box }) => box?.checked).map(({ pin }) => pin);
      for (const pin of document.querySelectorAll(".pin")) {
        pin.classList.toggle("done", done.includes(pin.dataset.key));
      }
    });
  }

  nowAndNext({ stays }, now, { phase, index }) {
    const [{ words }, stay, after] = [this, stays[index], stays[index + 1]];
    if (phase === "over") return [{ title: words.over }, undefined];
    const span = (pattern, seconds) => this.span(pattern, seconds);
    const remark = {
      before: span(words.within, stay.begin - now),
      early: span(words.ahead, stay.setOff - now),
      late: span(words.behind, now - stay.end),
      there:
        now < stay.begin
          ? span(words.within, stay.begin - now)
          : now < stay.end && span(words.left, stay.end - now),
    }[phase];
    const isStill = phase === "there" || phase === "before";
    const step = phase === "going" && stay.steps.find(({ until }) => now < until);
    const due = phase === "late" && stays.findLast(({ setOff }) => setOff <= now);
    const lag = due && due !== stay && fillIn(words.planned, { name: due.title });
    const ways = step ? step.lines : [phase === "early" ? stay.way : lag];
    return [
      {
        label: phase === "before" ? words.start : words.now,
        title: phase === "going" ? fillIn(words.towards, { name: stay.title }) : stay.title,
        lines: [[stay.times, remark, !isStill && this.away(stay)], ...ways.map((way) => [way])],
        link: (!isStill || stay.kind === "arrive") && this.linkTo(stay),
        tickable: Boolean(stay.box) && (phase !== "going" || stay.kind === "arrive"),
      },
      after && {
        label: words.next,
        title: after.title,
        lines: [[after.times, isStill && after.way, isStill && this.away(after)]],
        link: isStill && this.linkTo(after),
      },
    ];
  }

  train(day, now, progress) {
    const { words } = this;
    const { level, call, skips, goal } = alarmOf(day, now, progress);
    const title = day.deadline.text;
    if (progress.phase === "over") return undefined;
    if (level === "past") return { title, lines: [[words.past]] };
    const left = progress.phase !== "before" && this.span(words.within, day.deadline.at - now);
    if (!call) return { title, lines: [[left]] };
    const isDue = level === "due";
    const isOverdue = now >= call.at + goal.reached - goal.setOff && !skips;
    const until = left && this.span(words.within, call.at - now);
    // The planned rides are gone, and only a map app knows the next ones.
    const adrift =
      progress.phase === "late" &&
      day.presses &&
      day.stays.slice(progress.index + 1, -1).some(({ mode }) => mode === "transit");
    return {
      level,
      title: `${title} · ${isDue ? left : call.text}`,
      lines: [
        isDue ? [isOverdue ? words.thereNow : words.leaveNow] : [call.where, until],
        [skips ? words.skip : adrift && words.check],
      ],
      link: (level !== "calm" || adrift) && goal !== this.atHand && this.linkTo(goal),
    };
  }

  span(pattern, seconds) {
    return fillIn(pattern, { duration: durationWords(seconds, this.words) });
  }

  linkTo(stay) {
    return stay.doors && directionsLink(this.app, stay, true, this.position.fresh);
  }

  /** As the crow flies. */
  away({ doors }) {
    const here = this.position.fresh;
    const metres = here && doors && this.tripMap.map.distance(here, doors[1]);
    return metres && fillIn(this.words.away, { distance: distanceWords(metres, this.units) });
  }

  /** Nothing where the phone's own clock shows it. */
  cityTime() {
    const clock = (timeZone) =>
      new Date().toLocaleTimeString("en-GB", { timeZone, hour: "2-digit", minute: "2-digit" });
    try {
      const time = clock(this.zone);
      return time === clock() ? "" : fillIn(this.words.clock, { time, city: this.city });
    } catch {
      return ""; // An old phone may not know the zone's name.
    }
  }
}
