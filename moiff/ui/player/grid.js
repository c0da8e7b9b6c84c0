// How the panels share their room: in one row while each is wide enough, and in even rows after.

// In pixels. On a phone two narrow panels are better than a long scroll.
const [NARROWEST, NARROWEST_ON_A_PHONE, PHONE] = [215, 165, 520];
const [AXES_MARGIN, AXIS] = [50, 13];

/** The number of columns for so many panels, with so many parallel axes each. */
export function columnsFor(nPanels, width, nAxes) {
  const narrowest = width < PHONE ? NARROWEST_ON_A_PHONE : NARROWEST;
  const fitting = Math.floor(width / Math.max(narrowest, AXES_MARGIN + nAxes * AXIS));
  return Math.ceil(nPanels / Math.ceil(nPanels / Math.max(1, fitting)));
}

export function arrange({ root, grid, panels, shown, view, store }) {
  for (const panel of panels) panel.root.hidden = !shown.includes(panel.entrant);
  const { objectives, variables } = store.scene.problem;
  const lines = view === "objectives" || (view === "variables" && variables.length !== 2);
  const columns = columnsFor(shown.length, root.clientWidth, lines ? objectives.length : 0);
  grid.style.setProperty("--columns", columns);
  grid.classList.toggle("linked", view === "weights" && shown.length === 1);
}
