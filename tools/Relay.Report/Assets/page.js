// Builds the page's figures from its data, and wires the buttons.

function wireTimeBar(timeline) {
  const span = () => timeline.view[1] - timeline.view[0];
  const actions = {
    "zoom-in": () => timeline.zoom(0.5),
    "zoom-out": () => timeline.zoom(2),
    "earlier": () => timeline.pan(-span() / 3),
    "later": () => timeline.pan(span() / 3),
    "whole": () => timeline.show(...timeline.whole),
  };
  for (const [id, action] of Object.entries(actions)) document.getElementById(id).onclick = action;
  for (const button of document.querySelectorAll("[data-time]")) {
    button.onclick = () => {
      const time = Number(button.dataset.time);
      const width = Math.min(0.15, (timeline.whole[1] - timeline.whole[0]) / 4);
      timeline.show(time - 0.4 * width, time + 0.6 * width);
      timeline.point(time);
      timeline.charts[0].plot.scrollIntoView({ block: "nearest" });
    };
  }
}

function buildPage() {
  const data = JSON.parse(document.getElementById("data").textContent);
  const axes = data.axes.map(axis => unpack(axis, Float64Array));
  const timeline = new Timeline(data, axes);
  const figures = document.querySelectorAll("figure");
  const xyFigures = [];
  data.charts.forEach((chart, i) => {
    if (chart.kind === "xy") xyFigures.push(new XyFigure(figures[i], chart));
    else if (chart.kind === "status") new StatusFigure(figures[i], timeline, chart);
    else new TraceFigure(figures[i], timeline, chart, axes);
  });
  if (timeline.charts.length > 0) wireTimeBar(timeline);

  let drawnWidth;
  const draw = () => {
    if (drawnWidth === document.body.clientWidth) return;
    drawnWidth = document.body.clientWidth;
    for (const figure of xyFigures) figure.draw();
    if (timeline.charts.length > 0) timeline.show(...(timeline.view ?? data.view ?? timeline.whole));
  };
  draw();
  new ResizeObserver(() => requestAnimationFrame(draw)).observe(document.body);
}

buildPage();
