
/** The outcomes of one or more searches, side by side. */
function overviewPage(groups) {
  return el('main.overview', groups.map(group => el('section.group',
    el('h1', group.title),
    el('p.faint', group.summary),
    group.stages.some(stage => stage.hits > 0) && [el('h2', 'The stages of an install that uninstalls hit'), el('p.faint', group.stagesCount), stageChart(group.stages)],
    el('h2', 'Outcomes, the worst first'),
    group.outcomes.length === 0 && el('p', 'No invariant broke.'),
    group.outcomes.map(outcomeCard))));
}

function stageChart(stages) {
  const most = Math.max(...stages.map(stage => stage.hits));
  return el('div.stages', stages.flatMap(({ name, hits }) => {
    const bar = el(hits > 0 ? 'div.bar' : 'div');
    bar.style.width = `${100 * hits / most}%`;
    return [el('span', name), bar, el('span.hits', hits.toLocaleString('en'))];
  }));
}

function outcomeCard(outcome) {
  const [kind, verdict] = outcome.fails ? ['fails', 'not expected'] : outcome.breaches.length > 0 ? ['broke', 'expected'] : ['held', 'no invariant broke'];
  const link = outcome.run === null
    ? el('span.faint', 'No timeline in this file')
    : Object.assign(el('a', 'Timeline →'), { href: `#run-${outcome.run}`, ariaLabel: `Timeline of ${outcome.name}` });
  return el(`article.card.${kind}`,
    el('header', el('h3', outcome.name), el('span.faint', `${outcome.count}, ${verdict}`), link),
    outcome.breaches.map(breach => headline(breach.invariant, breach.message)),
    outcome.unmet.map(miss => headline('unmet', miss)),
    endingList(outcome.ending),
    outcome.stages.length > 0 && el('p.faint', `An uninstall lands in the stage: ${outcome.stages.join(', ')}.`),
    outcome.note && el('p.faint', outcome.note),
    outcome.replay && el('p', el('code', outcome.replay)));
}
