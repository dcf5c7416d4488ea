// One quantity against another. The legend shows the point nearest the pointer.

class XyFigure {
  constructor(figure, chart) {
    Object.assign(this, { chart, plot: figure.querySelector(".plot"), canvas: figure.querySelector("canvas") });
    this.series = chart.series.map(series => {
      const ys = unpack(series.y, Float64Array);
      return { ...series, points: Array.from(unpack(series.x, Float64Array), (x, i) => [x, ys[i]]) };
    });
    this.plot.style.maxWidth = chart.equal ? "620px" : "900px";
    buildLegend(figure, this.series, () => this.draw());
    this.plot.onpointermove = event => this.point(event.offsetX, event.offsetY);
  }

  canDraw([x, y]) {
    return Number.isFinite(x + y) && !(this.chart.logX && x <= 0) && !(this.chart.logY && y <= 0);
  }

  fitScales(height) {
    const { chart } = this;
    const points = this.series.filter(series => !series.hidden).flatMap(series => series.points)
      .filter(point => this.canDraw(point));
    const range = values =>
      values.reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);
    const ys = [...points.map(([, y]) => y), ...chart.thresholds.map(threshold => threshold.value)];
    this.x = Scale.around(...range(points.map(([x]) => x)), 70, this.plot.clientWidth - 14, chart.logX);
    this.y = Scale.around(...range(ys), height - 38, 20, chart.logY);
    if (!chart.equal) return;
    const pixels = scale => Math.abs(scale.toPixel - scale.fromPixel);
    const perPixel = Math.max(...[this.x, this.y].map(scale => (scale.high - scale.low) / pixels(scale)));
    for (const scale of [this.x, this.y]) {
      const [middle, half] = [(scale.low + scale.high) / 2, perPixel * pixels(scale) / 2];
      Object.assign(scale, { low: middle - half, high: middle + half });
    }
  }

  draw() {
    const height = this.chart.equal ? 440 : 320;
    const pen = openCanvas(this.canvas, height);
    this.fitScales(height);
    drawXTicks(pen, this.x, this.y.toPixel, this.y.fromPixel, tick => formatValue(tick, "", 7));
    drawYTicks(pen, this.x, this.y, "");
    label(pen, this.chart.xLabel, (this.x.fromPixel + this.x.toPixel) / 2, height - 9, "center", INK);
    label(pen, this.chart.yLabel, this.x.fromPixel, 9, "left", INK);
    for (const series of this.series.filter(series => !series.hidden)) this.drawSeries(pen, series);
    drawThresholds(pen, this.x, this.y, this.chart.thresholds, "");
  }

  drawSeries(pen, { points, joined, colour }) {
    stroke(pen, colour, [], () => points.forEach((point, i) => {
      if (!this.canDraw(point)) return;
      const [x, y] = [this.x.pixel(point[0]), this.y.pixel(point[1])];
      if (!joined) {
        pen.moveTo(x + 2.5, y);
        pen.arc(x, y, 2.5, 0, 2 * Math.PI);
      } else if (i > 0 && this.canDraw(points[i - 1])) pen.lineTo(x, y);
      else pen.moveTo(x, y);
    }), 1.5);
  }

  point(pixelX, pixelY) {
    const distance = ([x, y]) => Math.hypot(this.x.pixel(x) - pixelX, this.y.pixel(y) - pixelY);
    for (const { points, readout, hidden } of this.series) {
      const near = points.filter(point => !hidden && distance(point) < 20).sort((a, b) => distance(a) - distance(b));
      readout.textContent = near.length > 0 ? near[0].map(value => formatValue(value)).join(", ") : "";
    }
  }
}
