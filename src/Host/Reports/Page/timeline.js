
const ROW = 30, GUTTER = 64, NARROWEST_LANE = 76, WIDEST_LANE = 220, LABEL_ROOM = 90, SPARE_ROWS = 6;

/** The lanes and arrows. Only the rows in sight exist as elements, so the length of a run costs nothing. */
class Timeline {
  constructor(run, onPick) {
    this.run = run;
    this.rows = [];
    this.pair = [];
    this.view = byId('timeline');
    this.sheet = byId('sheet');
    this.view.style.setProperty('--row', `${ROW}px`);
    this.view.onscroll = () => this.draw();
    this.sheet.onclick = event => {
      const row = event.target.closest('.row');
      if (row) onPick(Number(row.dataset.place));
    };
  }

  get rowsInSight() {
    return Math.max(1, Math.floor(this.view.clientHeight / ROW) - 1);
  }

  /** Gives a lane to each actor that has a part in these rows. */
  setRows(rows = this.rows) {
    this.rows = rows;
    const used = new Set();
    for (const row of rows) used.add(row.from).add(row.to);
    const lanes = [...used].sort((one, other) => one - other);
    placed(this.sheet, { height: Math.max(2, rows.length) * ROW });
    const room = this.view.clientWidth - GUTTER - LABEL_ROOM;
    const width = Math.min(WIDEST_LANE, Math.max(NARROWEST_LANE, Math.floor(room / lanes.length)));
    this.x = new Map(lanes.map((lane, index) => [lane, GUTTER + (index + 0.5) * width]));
    this.width = Math.max(this.view.clientWidth, GUTTER + lanes.length * width + (lanes.length * width > room + LABEL_ROOM ? LABEL_ROOM : 0));
    placed(this.sheet, { width: this.width });
    placed(byId('lanes'), { width: this.width }).replaceChildren(...lanes.map(lane => {
      const { name, kind } = this.run.lanes[lane];
      const words = el('span', name.replace(/^Default(?=[A-Z])/, '').split(/(?<=[a-z])(?=[A-Z])/).flatMap(word => [word, el('wbr')]));
      const heading = placed(el(kind === 'client' ? 'div.lane.client' : 'div.lane', words), { left: this.x.get(lane) - width / 2, width });
      return Object.assign(heading, { title: `${name}\n${ACTORS.get(kind) ?? ''}` });
    }));
  }

  /** The index of the row at a place, or of the next one. */
  indexOf(place) {
    return countWhile(this.rows, row => row.place < place);
  }

  /** Scrolls no further than it must, unless there is a place to have in sight as well. */
  select(place, beside) {
    this.selected = place;
    const [index, view] = [this.indexOf(place), this.view];
    if (beside !== undefined) {
      const middle = (index + Math.max(this.indexOf(beside), index - this.rowsInSight + 2)) / 2;
      view.scrollTop = Math.round(middle - this.rowsInSight / 2) * ROW;
    }
    view.scrollTop = Math.min(index * ROW, Math.max(view.scrollTop, (index + 2) * ROW - view.clientHeight));
    const x = this.x.get(this.rows[index]?.to) ?? 0;
    view.scrollLeft = Math.min(x - NARROWEST_LANE - GUTTER, Math.max(view.scrollLeft, x + NARROWEST_LANE / 2 - view.clientWidth));
    this.draw();
  }

  draw() {
    const first = Math.max(0, Math.floor(this.view.scrollTop / ROW) - SPARE_ROWS);
    const rows = this.rows.slice(first, first + this.rowsInSight + 2 * SPARE_ROWS);
    this.sheet.setAttribute('aria-activedescendant', `row-${this.selected}`);
    if (rows.length === 0) return this.sheet.replaceChildren(el('p.faint', 'No delivery matches. Some may be among the lock and disk steps, or in boot and setup.'));
    const lifelines = [...this.x.values()].map(left => placed(el('div.lifeline'), { left, top: first * ROW, height: rows.length * ROW }));
    this.sheet.replaceChildren(...lifelines, ...this.bands(rows), ...rows.map((row, index) => this.row(row, first + index)));
  }

  /** Where a place falls on the sheet. One that is hidden lies between its neighbours. */
  y(place) {
    const index = this.indexOf(place);
    const [before, after] = [this.rows[index - 1]?.place ?? -1, this.rows[index]?.place ?? this.run.rows.length];
    return (index - (after - place) / (after - before)) * ROW + 20;
  }

  bands(rows) {
    const [first, last] = [rows[0].place, rows.at(-1).place];
    const band = (name, [from, to], left, label) => {
      const [top, bottom] = [this.y(Math.max(from, first)), this.y(Math.min(to, last + 1))];
      return placed(el(`div.band.${name}`, bottom - top > 14 && label), { top, height: Math.max(2, bottom - top), ...left && { left } });
    };
    // A band that begins and ends between two rows is drawn only when few others do.
    const inSight = bands => {
      const near = bands.filter(([from, to]) => to >= first && from <= last);
      return near.length <= 4 * rows.length ? near : near.filter(([from, to]) => this.rows[this.indexOf(from)].place <= to);
    };
    const blocked = [...this.x].flatMap(([lane, x]) =>
      [...new Set(rows.map(row => this.run.blockedAt(lane, row.place)))].filter(Boolean).map(call => band('blocked', call, x)));
    return [
      ...inSight(this.run.frozen).map(frozen => band('frozen', frozen, 0, `${frozen[2]} frozen`)),
      ...inSight(this.run.locks).filter(lock => this.x.has(lock[2])).map(lock => band('lock', lock, this.x.get(lock[2]))),
      ...blocked,
    ];
  }

  row(row, index) {
    const [from, to] = [this.x.get(row.from), this.x.get(row.to)];
    const [left, shape] = [Math.min(from, to), from === to ? 'self' : to < from ? 'left' : ''];
    const [rank, labelLeft] = [this.pair.indexOf(row.place), left + (from === to ? 26 : 10)];
    const label = el(`span.label.${shape}`, rank >= 0 && el('span.tag', ['first', 'second'][rank]), el('b', row.message), ` ${row.gist}`);
    const element = el(`div.row.${row.mark}`,
      el('span.step', `${row.step}`),
      placed(el(`span.arrow.${shape}`), { left, width: Math.abs(to - from) || 20 }),
      placed(label, { left: labelLeft, maxWidth: this.width - labelLeft - 4 }),
      row.mark && placed(el(`i.mark.${row.mark}`), { left: to < from ? to - 16 : to + 2 }));
    const classes = { folded: row.folded, reply: row.message === 'Reply', decides: rank >= 0, restart: row.mark === 'reboot' || row.message === 'FATAL_EXCEPTION' };
    for (const [name, applies] of Object.entries(classes)) element.classList.toggle(name, Boolean(applies));
    element.dataset.place = row.place;
    return placed(Object.assign(element, {
      id: `row-${row.place}`,
      role: 'option',
      ariaSelected: `${row.place === this.selected}`,
      ariaLabel: `Step ${row.step}, ${this.run.route(row)}, ${row.message} ${row.gist}`,
      ariaPosInSet: index + 1,
      ariaSetSize: this.rows.length,
    }), { top: index * ROW });
  }
}
