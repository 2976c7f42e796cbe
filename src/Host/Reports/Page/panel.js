
const MOST_QUEUED = 12, MOST_FILES = 6, MOST_PACKAGES = 12;

/** The side panel: one delivery, and the device just after it. */
class Panel {
  constructor(run, goTo) {
    this.run = run;
    this.goTo = goTo;
  }

  /** Files are pointed out if they changed after the place `since`, which is the row above. */
  show(place, since) {
    const { rows, history, caveat, ending, replay } = this.run;
    const section = (id, title, ...body) => Object.assign(el('section', el('h2', title), ...body), { id });
    const row = rows[place];
    const state = () => !history ? [section('caveat', 'The device', el('p.faint', caveat))] : [
      section('queue', 'The handler\'s queue', this.queue(place)),
      section('packages', 'The package manager\'s records', this.packages(place)),
      section('files', 'Changed files, newest first', this.files(place, since)),
    ];
    byId('panel').replaceChildren(
      ...row ? [section('step', `Step ${row.step}${row.time ? `, at ${row.time / 1000} s` : ''}`, this.delivery(row)), ...state()] : [],
      section('ending', 'How the run ends', ending ? endingList(ending) : el('p.faint', 'No outcome can be read from this run.'), replay && el('p', el('code', replay))));
  }

  delivery(row) {
    const meaning = MESSAGES.get(row.message);
    const holder = this.run.locks.find(([from, to]) => from <= row.place && row.place < to);
    return [
      el('p', el('b', row.message), meaning && `: ${meaning}.`),
      el('p', this.run.route(row)),
      Object.assign(el('code', row.fields), { id: 'fields' }),
      holder && el('p.faint', `${this.run.lanes[holder[2]].name} holds the install lock.`),
    ];
  }

  queue(place) {
    const [, handling = null, waiting = []] = Run.latest(this.run.history.queue, place) ?? [];
    if (handling === null) return el('p.faint', 'Empty. The handler is idle.');
    const entry = (state, at) => {
      const row = this.run.rows[at];
      return el(at === place ? 'li.now' : 'li', el('span', state), button(() => this.goTo(at), `${row.message} ${row.gist}`));
    };
    return [el('ol', entry('handling', handling), waiting.slice(0, MOST_QUEUED).map(at => entry('waiting', at))), Panel.more(waiting.length - MOST_QUEUED)];
  }

  /** Those that the step is about come first. */
  packages(place) {
    const about = this.run.rows[place].packages.split(' ');
    const all = [...this.run.history.packages].sort((one, other) => about.includes(other.name) - about.includes(one.name));
    if (all.length === 0) return el('p.faint', 'The scenario names none.');
    return [...all.slice(0, MOST_PACKAGES).map(({ name, states }) => {
      const [at, state = 'absent'] = Run.latest(states, place) ?? [];
      return el(at === place ? 'p.now' : 'p', el('b', name), ` ${state}`);
    }), Panel.more(all.length - MOST_PACKAGES)];
  }

  files(place, since) {
    const files = this.run.history.files;
    const end = countWhile(files, ([at]) => at <= place);
    if (end === 0) return el('p.faint', 'None yet.');
    // Every change of this step, and then the latest change of a few other files.
    const latest = new Map();
    for (let index = end - 1; index >= 0 && (latest.size < MOST_FILES || files[index][0] === place); index--) {
      if (!latest.has(files[index][2])) latest.set(files[index][2], files[index]);
    }
    return el('ol', [...latest.values()].map(([at, fate, path]) =>
      el(at > since ? 'li.now' : 'li', el('span', fate), el('span', el('code', path), ' ', button(() => this.goTo(at), `${this.run.rows[at].step}`)))));
  }

  static more(count) {
    return count > 0 && el('p.faint', `and ${count} more`);
  }
}
