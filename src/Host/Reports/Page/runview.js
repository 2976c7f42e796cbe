
/** The page of one run. It owns the filter and the selected step, and tells the timeline and the panel. */
class RunView {
  constructor(run, hasOverview) {
    this.run = run;
    byId('page').replaceChildren(byId('run-page').content.cloneNode(true));
    byId('back').hidden = !hasOverview;
    byId('title').textContent = run.title;
    byId('source').textContent = run.source;
    run.lanes.forEach((lane, index) => byId('actor').add(new Option(lane.name, index)));
    run.packages.forEach(name => byId('package').add(new Option(name, name)));
    document.querySelector('.tools').oninput = () => this.refilter();
    this.timeline = new Timeline(run, place => this.select(place));
    this.panel = new Panel(run, place => this.goTo(place));
    this.showVerdict();
    this.showBreach(run.breaches.find(breach => breach.pair.length > 0));
  }

  showVerdict() {
    const { breaches, unmet, notChecked, ending, about } = this.run;
    const [verdict, broke] = [byId('verdict'), breaches.length + unmet.length > 0];
    verdict.className = broke ? 'broke' : ending ? 'held' : '';
    verdict.replaceChildren(el('div',
      !broke && el('p.headline', ending ? 'No invariant broke in this run.' : 'This run has no verdict.'),
      breaches.flatMap(breach => [headline(breach.invariant, breach.message), breach.cause && this.cause(breach)]),
      unmet.map(miss => headline('unmet', miss)),
      notChecked.map(skipped => el('p.faint', `Not checked, ${skipped.invariant}: ${skipped.message}`)),
      about && el('p.faint', `About the scenario: ${about.trim()}`)));
  }

  cause(breach) {
    const meanings = [...new Set(breach.pair.map(place => this.run.rows[place].message))].filter(name => MESSAGES.has(name));
    return el('p',
      `${breach.cause} `,
      meanings.length > 0 && el('span.faint', `(${meanings.map(name => `${name}: ${MESSAGES.get(name)}`).join('. ')}.) `),
      breach.pair.length > 0 && button(() => this.showBreach(breach), 'Show the two'));
  }

  /** Without a deciding pair, the run's own focus is shown. */
  showBreach(breach) {
    this.breach = breach;
    this.timeline.pair = breach?.pair ?? [];
    const [first = this.run.focus, second = first] = this.timeline.pair;
    this.clearFilter();
    this.goTo(second, first);
  }

  clearFilter() {
    for (const id of ['actor', 'package', 'text']) byId(id).value = '';
  }

  /** Selects a place even if it is folded or filtered out. It then stays in the timeline until another is selected this way. */
  goTo(place, beside) {
    this.visiting = place;
    if (!this.filtered().some(row => row.place === place)) this.clearFilter();
    this.place = place;
    this.refilter(beside);
    byId('sheet').focus({ preventScroll: true });
  }

  filtered() {
    return this.run.filter({
      actor: byId('actor').value === '' ? null : Number(byId('actor').value),
      packageName: byId('package').value,
      text: byId('text').value,
      details: byId('details').checked,
      early: byId('early').checked,
    }, [...this.timeline.pair, this.visiting]);
  }

  refilter(beside) {
    const rows = this.filtered();
    this.timeline.setRows(rows);
    byId('count').textContent = `${rows.length.toLocaleString('en')} of ${this.run.rows.length.toLocaleString('en')}`;
    const nearest = (rows[this.timeline.indexOf(this.place)] ?? rows.at(-1))?.place ?? this.place;
    this.select(nearest, beside ?? nearest);
  }

  select(place, beside) {
    this.place = place;
    this.timeline.select(place, beside);
    this.panel.show(place, this.timeline.rows[this.timeline.indexOf(place) - 1]?.place ?? place - 1);
  }

  moveBy(count) {
    const rows = this.timeline.rows;
    const row = rows[Math.max(0, Math.min(rows.length - 1, this.timeline.indexOf(this.place) + count))];
    if (row) this.select(row.place);
  }

  /** To the very next delivery, even if it is folded. */
  stepBy(count) {
    const row = this.run.rows[this.place + count];
    if (!row) return;
    if (this.timeline.rows[this.timeline.indexOf(row.place)] === row) this.select(row.place);
    else this.goTo(row.place);
  }

  resized() {
    this.timeline.setRows();
    this.timeline.draw();
  }

  /** True when the key was one of the page's. */
  press(event) {
    if (event.target.matches('select, input[type=search]')) {
      if (event.key === 'Escape' || (event.key === 'Enter' && event.target.id === 'text')) byId('sheet').focus({ preventScroll: true });
      return false;
    }
    if (event.target.id === 'panel' && event.key.length > 1) return false;
    const action = {
      ArrowDown: () => this.moveBy(1),
      ArrowUp: () => this.moveBy(-1),
      ArrowRight: () => this.stepBy(1),
      ArrowLeft: () => this.stepBy(-1),
      PageDown: () => this.moveBy(this.timeline.rowsInSight),
      PageUp: () => this.moveBy(-this.timeline.rowsInSight),
      Home: () => this.moveBy(-Infinity),
      End: () => this.moveBy(Infinity),
      v: () => this.showBreach(this.breach),
      d: () => byId('details').click(),
      '/': () => byId('text').focus(),
    }[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    action?.();
    return Boolean(action);
  }
}
