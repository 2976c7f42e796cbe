
const MARKS = ['', 'broadcast', 'kill', 'fault', 'reboot'];

/** A run's data, and the questions that the views ask of it. A place is an index into its rows. */
class Run {
  constructor(data) {
    Object.assign(this, data);
    const text = number => data.texts[number];
    this.rows = data.rows.map(([step, time, from, to, mark, folded, message, gist, fields, packages], place) => ({
      place, step, time, from, to, mark: MARKS[mark], folded,
      message: text(message), gist: text(gist), fields: text(fields), packages: text(packages),
    }));
    this.blockedByLane = data.lanes.map(() => []);
    for (const band of data.blocked) this.blockedByLane[band[2]].push(band);
  }

  /** The rows that pass a filter. A search looks inside the folded steps too. */
  filter({ actor, packageName, text, details, early }, pinned) {
    const words = text.toLowerCase().split(/\s+/).filter(Boolean);
    return this.rows.filter(row =>
      (pinned.includes(row.place) || ((details || words.length > 0 || !row.folded) && (early || row.place >= this.start)))
      && (actor === null || row.from === actor || row.to === actor)
      && (!packageName || row.packages.split(' ').includes(packageName))
      && words.every(word => (row.searchText ??= `${row.step} ${this.route(row)} ${row.message} ${row.fields}`.toLowerCase()).includes(word)));
  }

  route(row) {
    return `${this.lanes[row.from].name} → ${this.lanes[row.to].name}`;
  }

  /** The call that a lane's actor is waiting in, as [from, to]. */
  blockedAt(lane, place) {
    const band = Run.latest(this.blockedByLane[lane], place);
    return band && place <= band[1] ? band : undefined;
  }

  /** The last of some changes, each of which begins with its place, that has happened by this place. */
  static latest(changes, place) {
    return changes[countWhile(changes, ([at]) => at <= place) - 1];
  }
}
