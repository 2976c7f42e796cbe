
const dataOf = id => byId(id) && JSON.parse(byId(id).textContent);
const groups = dataOf('overview');
let view, shownRun;

/** The address says which run is shown, so the back button works and a link can name a timeline. */
function route() {
  const asked = location.hash.slice(1);
  const id = /^run-\d+$/.test(asked) && byId(asked) ? asked : groups ? null : 'run-0';
  view = id && new RunView(new Run(dataOf(id)), Boolean(groups));
  if (!view) {
    byId('page').replaceChildren(overviewPage(groups));
    document.querySelector(`a[href="#${shownRun}"]`)?.focus();
  }
  shownRun = id;
}

addEventListener('hashchange', route);
addEventListener('resize', () => view?.resized());
addEventListener('keydown', event => {
  if (!event.ctrlKey && !event.metaKey && !event.altKey && view?.press(event)) event.preventDefault();
});
route();
