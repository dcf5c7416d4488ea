// Charts against time, and the zoom and cursor that they share.

const RIGHT_MARGIN = 14;
const AXIS_HEIGHT = 20;
const MARKER_HEIGHT = 14;
const LANE_HEIGHT = 18;

class Timeline {
  constructor(data, axes) {
    this.markers = data.markers;
    this.shades = data.shades;
    this.charts = [];
    const filled = axes.filter(times => times.length > 0);
    const ends = [...filled.flatMap(times => [times[0], times.at(-1)]), ...this.markers.map(marker => marker.time)];
    this.whole = ends.length > 0 ? [Math.min(...ends), Math.max(...ends)] : [0, 1];
    if (this.whole[0] === this.whole[1]) this.whole[1] += 1e-3;
    this.leftMargin = data.charts.some(chart => chart.kind === "status") ? 132 : 70;
  }

  show(from, to) {
    const [first, last] = this.whole;
    const span = Math.min(Math.max(to - from, (last - first) * 1e-7, 1e-8), last - first);
    from = Math.min(Math.max(from, first), last - span);
    this.view = [from, from + span];
    document.getElementById("view").value = `${this.format(from)} to ${this.format(from + span)} ms`;
    for (const chart of this.charts) chart.draw();
    this.point(this.cursor);
  }

  zoom(factor, about = (this.view[0] + this.view[1]) / 2) {
    this.show(about + (this.view[0] - about) * factor, about + (this.view[1] - about) * factor);
  }

  pan(seconds) {
    this.show(this.view[0] + seconds, this.view[1] + seconds);
  }

  point(time) {
    this.cursor = time;
    const visible = time >= this.view[0] && time <= this.view[1];
    document.getElementById("cursor").value = visible ? `Cursor ${this.format(time)} ms` : "";
    for (const chart of this.charts) chart.point(visible ? time : undefined);
  }

  // Milliseconds, to about a thousandth of the view.
  format(seconds) {
    return (seconds * 1000).toFixed(Math.max(0, Math.ceil(-Math.log10(this.view[1] - this.view[0]))));
  }
}

class TimeFigure {
  constructor(figure, timeline, height) {
    Object.assign(this, { timeline, height, plot: figure.querySelector(".plot"), canvas: figure.querySelector("canvas") });
    this.cursorLine = element("div", "cursor", this.plot);
    this.selection = element("div", "selection", this.plot);
    this.bottom = height - AXIS_HEIGHT;
    timeline.charts.push(this);
    this.listen();
  }

  listen() {
    const { plot, timeline } = this;
    const pixelOf = event => event.clientX - plot.getBoundingClientRect().left;
    let dragFrom;
    plot.onpointerdown = event => {
      dragFrom = event.button === 0 ? pixelOf(event) : undefined;
      plot.setPointerCapture(event.pointerId);
    };
    plot.onpointermove = event => {
      const pixel = pixelOf(event);
      if (dragFrom !== undefined && event.shiftKey) {
        timeline.pan(this.x.value(dragFrom) - this.x.value(pixel));
        dragFrom = pixel;
      } else if (dragFrom !== undefined) {
        Object.assign(this.selection.style, { left: `${Math.min(dragFrom, pixel)}px`, width: `${Math.abs(pixel - dragFrom)}px` });
      }
      timeline.point(this.x.value(pixel));
    };
    plot.onpointerup = plot.onpointercancel = event => {
      const [left, right] = [Math.min(dragFrom, pixelOf(event)), Math.max(dragFrom, pixelOf(event))];
      if (event.type === "pointerup" && right - left > 4) timeline.show(this.x.value(left), this.x.value(right));
      dragFrom = undefined;
      this.selection.style.width = "0";
    };
    plot.ondblclick = () => timeline.show(...timeline.whole);
    plot.addEventListener("wheel", event => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      timeline.zoom(event.deltaY > 0 ? 1.25 : 0.8, this.x.value(pixelOf(event)));
    }, { passive: false });
  }

  draw() {
    const pen = openCanvas(this.canvas, this.height);
    const { view, leftMargin } = this.timeline;
    this.x = new Scale(view[0], view[1], leftMargin, this.plot.clientWidth - RIGHT_MARGIN);
    drawXTicks(pen, this.x, MARKER_HEIGHT, this.bottom, tick => formatValue(tick * 1000, "", 10));
    label(pen, "ms", leftMargin - 30, this.bottom + 11, "right");
    this.drawLabels(pen);
    clipTo(pen, this.x, 0, this.bottom);
    this.drawShades(pen);
    this.drawSignals(pen);
    this.drawMarkers(pen);
  }

  drawShades(pen) {
    for (const shade of this.timeline.shades) {
      const left = Math.max(this.x.pixel(shade.from), this.x.fromPixel);
      const width = Math.min(this.x.pixel(shade.to), this.x.toPixel) - left;
      if (width <= 0) continue;
      pen.fillStyle = "#5b66751c";
      pen.fillRect(left, MARKER_HEIGHT, width, this.bottom - MARKER_HEIGHT);
      if (pen.measureText(shade.label).width < width) label(pen, shade.label, left + width / 2, MARKER_HEIGHT + 8, "center");
    }
  }

  // Names that would overlap are listed together, in order, from the first of their lines.
  drawMarkers(pen) {
    const captions = [];
    const textOf = ({ names }) => [...names].slice(0, 3).join(", ") + (names.size > 3 ? ", …" : "");
    const widthOf = caption => pen.measureText(textOf(caption)).width;
    for (const { time, name } of this.timeline.markers) {
      if (time < this.x.low || time > this.x.high) continue;
      const [pixel, last] = [this.x.pixel(time), captions.at(-1)];
      line(pen, pixel, MARKER_HEIGHT - 3, pixel, this.bottom, MUTED, [2, 3]);
      if (last && pixel < last.pixel + widthOf(last) + 6) last.names.add(name);
      else captions.push({ pixel, names: new Set([name]) });
    }
    for (const caption of captions) {
      label(pen, textOf(caption), Math.min(caption.pixel, this.x.toPixel - widthOf(caption)), 6, "left", INK);
    }
  }

  point(time) {
    this.cursorLine.hidden = time === undefined;
    this.cursorLine.style.left = `${this.x.pixel(time ?? 0)}px`;
  }
}

class TraceFigure extends TimeFigure {
  constructor(figure, timeline, chart, axes) {
    super(figure, timeline, 160);
    this.chart = chart;
    this.traces = chart.traces.map(trace => ({ ...trace, times: axes[trace.axis], values: unpack(trace.values, Float32Array) }));
    buildLegend(figure, this.traces, () => this.draw());
  }

  // The samples in view, and one more on each side.
  inView({ times }) {
    return [Math.max(0, search(times, this.x.low) - 1), Math.min(times.length, search(times, this.x.high) + 1)];
  }

  drawLabels(pen) {
    const { thresholds, log, unit } = this.chart;
    const levels = thresholds.map(threshold => threshold.value).filter(value => !log || value > 0);
    let [low, high] = [Math.min(...levels), Math.max(...levels)];
    let lowestLevel = low;
    for (const trace of this.traces.filter(trace => !trace.hidden)) {
      for (let [i, end] = this.inView(trace); i < end; i++) {
        const value = trace.values[i];
        if (!Number.isFinite(value) || (log && value <= 0)) continue;
        [low, high] = [Math.min(low, value), Math.max(high, value)];
        if (trace.dashed) lowestLevel = Math.min(lowestLevel, value);
      }
    }
    if (log) low = Number.isFinite(lowestLevel) ? lowestLevel / 30 : Math.max(low, high / 1e5);
    this.y = Scale.around(low, high, this.bottom, MARKER_HEIGHT, log);
    drawYTicks(pen, this.x, this.y, unit);
  }

  drawSignals(pen) {
    for (const trace of this.traces.filter(trace => !trace.hidden)) {
      stroke(pen, trace.colour, trace.dashed ? [6, 4] : [], () => this.follow(pen, trace), trace.dashed ? 1 : 1.3);
    }
    drawThresholds(pen, this.x, this.y, this.chart.thresholds, this.chart.unit);
  }

  // Samples that share a pixel column are drawn as its extremes, which keeps a dense trace quick.
  follow(pen, trace) {
    let column, top, bottom, last;
    const finishColumn = () => {
      if (bottom - top > 1) for (const y of [top, bottom, last]) pen.lineTo(column, y);
    };
    for (let [i, end] = this.inView(trace); i < end; i++) {
      const [x, y] = [this.x.pixel(trace.times[i]), this.y.pixel(trace.values[i])];
      if (!Number.isFinite(y)) {
        finishColumn();
        column = top = bottom = undefined;
      } else if (x - column < 1) {
        [top, bottom, last] = [Math.min(top, y), Math.max(bottom, y), y];
      } else {
        finishColumn();
        if (column === undefined) pen.moveTo(x, y);
        pen.lineTo(x, y);
        [column, top, bottom, last] = [x, y, y, y];
      }
    }
    finishColumn();
  }

  point(time) {
    super.point(time);
    for (const { times, values, readout } of this.traces) {
      const after = search(times, time);
      const nearest = time - times[after - 1] < times[after] - time ? after - 1 : after;
      readout.textContent = time === undefined ? "" : formatValue(values[nearest], this.chart.unit);
    }
  }
}

class StatusFigure extends TimeFigure {
  constructor(figure, timeline, chart) {
    super(figure, timeline, MARKER_HEIGHT + chart.lanes.length * LANE_HEIGHT + AXIS_HEIGHT);
    this.lanes = chart.lanes.map((lane, i) => ({
      ...lane,
      edges: [...(lane.initial ? [-Infinity] : []), ...unpack(lane.changes, Float64Array), Infinity],
      y: MARKER_HEIGHT + (i + 0.5) * LANE_HEIGHT,
    }));
    this.canvas.title = this.lanes.map(lane => lane.name).join("\n");
  }

  drawLabels(pen) {
    for (const lane of this.lanes) {
      let name = lane.name.slice(-60);
      while (pen.measureText(name).width > this.x.fromPixel - 8) name = `…${name.slice(2)}`;
      label(pen, name, this.x.fromPixel - 6, lane.y, "right", lane.recorded ? MUTED : INK);
    }
  }

  drawSignals(pen) {
    for (const { edges, y, recorded } of this.lanes) {
      line(pen, this.x.fromPixel, y, this.x.toPixel, y, "#c3cad3");
      for (let i = 0; i + 1 < edges.length; i += 2) {
        if (edges[i + 1] < this.x.low || edges[i] > this.x.high) continue;
        const left = this.x.pixel(Math.max(edges[i], this.x.low));
        const width = Math.max(1, this.x.pixel(Math.min(edges[i + 1], this.x.high)) - left);
        pen.fillStyle = recorded ? "#6f7a88" : COLOURS[2];
        pen.fillRect(left, y - 6, width, 13);
        if (width > 60 && edges[i] > this.x.low) {
          label(pen, `${(edges[i] * 1000).toFixed(1)} ms`, left + 4, y + 1, "left", "#fff");
        }
      }
    }
  }
}
