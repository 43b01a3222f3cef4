"use strict";
(() => {
  const LINES = ["#0072b2", "#d55e00", "#009e73", "#cc79a7"];
  const MEASURED = "#999999";
  const BREATHS_IN_VIEW = 7;
  const byId = id => document.getElementById(id);
  const data = JSON.parse(byId("player-data").textContent);

  function bytes(base64) {
    const text = atob(base64);
    const all = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) all[i] = text.charCodeAt(i);
    return all.buffer;
  }
  const floats = base64 => new Float32Array(bytes(base64));
  const modes = data.modes.map(floats);

  function unpack(stored) {
    const numbers = floats(stored.breaths);
    const breaths = [];
    for (let i = 0; i < numbers.length; i += 4) {
      breaths.push({start: numbers[i], peak: numbers[i + 1], end: numbers[i + 2], trusted: numbers[i + 3] > 0});
    }
    const lengths = breaths.map(breath => breath.end - breath.start).sort((a, b) => a - b);
    return {
      ...stored,
      breaths,
      view: BREATHS_IN_VIEW * (lengths[lengths.length >> 1] ?? 4),
      time: floats(stored.time),
      scales: floats(stored.scales),
      amplitudes: new Int16Array(bytes(stored.amplitudes)),
      curves: new Map([["measured", floats(stored.measured)]])
    };
  }

  let shown;
  let frame = 0;
  let playing = null;

  function curve(name) {
    if (!shown.curves.has(name)) {
      const weights = floats(data.zones[name]).map((weight, k) => weight * shown.scales[k]);
      shown.curves.set(name, shown.time.map((_, i) =>
        weights.reduce((sum, weight, k) => sum + weight * shown.amplitudes[i * modes.length + k], 0)));
    }
    return shown.curves.get(name);
  }

  /** Returns the frame that is nearest to a time. */
  function frameAt(seconds) {
    let [low, high] = [0, shown.time.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (shown.time[middle] <= seconds) low = middle; else high = middle;
    }
    return seconds - shown.time[low] < shown.time[high] - seconds ? low : high;
  }

  function colour(share) {
    const step = (1 + Math.max(-1, Math.min(1, share))) / 2 * (data.colours.length - 1);
    const below = Math.min(Math.floor(step), data.colours.length - 2);
    return [16, 8, 0].map(shift => {
      const [from, to] = [below, below + 1].map(i => data.colours[i] >> shift & 255);
      return from + (step - below) * (to - from);
    });
  }

  function drawImage() {
    const now = shown.time[frame];
    const breath = shown.breaths.findLast(each => each.start <= now) ?? shown.breaths[0];
    const relative = byId("against").value === "breath" && breath;
    const start = relative ? frameAt(breath.start) : -1;
    const amplitudes = shown.scales.map((scale, k) => scale
      * (shown.amplitudes[frame * modes.length + k] - (relative ? shown.amplitudes[start * modes.length + k] : 0)));
    const largest = Math.max(...[0, 1].map(end => Math.abs(shown.range[end])));
    const limit = data.limit * (relative ? 1 : Math.max(1, largest / shown.swing));
    const pen = byId("frame").getContext("2d");
    const image = pen.createImageData(data.side, data.side);
    for (let p = 0; p < data.side * data.side; p++) {
      const value = amplitudes.reduce((sum, amplitude, k) => sum + amplitude * modes[k][p], 0);
      image.data.set([...(Number.isNaN(value) ? [226, 226, 226] : colour(value / limit)), 255], 4 * p);
    }
    pen.putImageData(image, 0, 0);
    return limit;
  }

  function range(curves, first, last) {
    let [low, high] = [Infinity, -Infinity];
    for (const values of curves) {
      for (let i = first; i <= last; i++) {
        if (values[i] < low) low = values[i];
        if (values[i] > high) high = values[i];
      }
    }
    return high > low ? [low, high] : [-1, 1];
  }

  function ticks(low, high, count) {
    const power = 10 ** Math.floor(Math.log10((high - low) / count));
    const step = [1, 2, 5, 10].map(factor => factor * power).find(size => (high - low) / size <= count);
    const all = [];
    for (let i = Math.ceil(low / step); i * step <= high; i++) all.push(Number((i * step).toPrecision(6)));
    return all;
  }

  /** Draws curves between two times, and returns how to place a time and a value. */
  function plot(canvas, names, from, to, left) {
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
    const pen = canvas.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = "12px system-ui, sans-serif";
    const [first, last] = [frameAt(from), frameAt(to)];
    // What was measured in an untrusted stretch may be huge, and does not set the scale.
    const [low, high] = range(names.filter(name => name !== "measured").map(curve), first, last);
    const x = seconds => left + (width - left) * (seconds - from) / (to - from);
    const y = value => (height - 18) * (0.87 - 0.74 * (value - low) / (high - low));
    pen.fillStyle = "#555";
    pen.textAlign = "center";
    for (const tick of ticks(from, to, width / 90)) {
      pen.fillText(tick + " s", Math.max(12, Math.min(width - 20, x(tick))), height - 3);
    }
    pen.textAlign = "right";
    for (const tick of left > 0 ? ticks(low, high, 5) : []) {
      pen.fillStyle = "#555";
      pen.fillText(tick, left - 5, y(tick) + 4);
      pen.fillStyle = "#eee";
      pen.fillRect(left, y(tick), width, 1);
    }
    pen.beginPath();
    pen.rect(left, 0, width, height - 18);
    pen.clip();
    for (const stretch of shown.stretches) {
      pen.fillStyle = stretch.trusted ? "#f0e44250" : "#a4262c50";
      pen.fillRect(x(stretch.from), 0, Math.max(1, x(stretch.to) - x(stretch.from)), height);
    }
    for (const name of names) {
      const values = curve(name);
      pen.strokeStyle = lineColour(names, name);
      pen.lineWidth = name === "measured" || left === 0 ? 1 : 1.6;
      pen.beginPath();
      // Where frames outnumber the screen's pixels, each pixel gets their least and their greatest.
      const step = Math.ceil((last - first + 1) / width);
      for (let i = first; i <= last; i += step) {
        const ends = step > 2 ? range([values], i, Math.min(last, i + step)) : [values[i]];
        ends.forEach(value => pen.lineTo(x(shown.time[i]), y(value)));
      }
      pen.stroke();
    }
    pen.fillStyle = "#222";
    pen.textAlign = "left";
    for (const mark of shown.marks) {
      pen.fillRect(x(mark.time), 0, 1, 12);
      pen.fillText(mark.text, x(mark.time) + 4, 10);
    }
    pen.fillRect(x(shown.time[frame]) - 1, 0, 2, height);
    return {pen, x, y};
  }

  const lineColour = (names, name) =>
    name === "measured" ? MEASURED : LINES[names.filter(other => other !== "measured").indexOf(name)];

  function drawBreaths({pen, x, y}, values, from, to) {
    pen.strokeStyle = "#222";
    pen.lineWidth = 1;
    for (const breath of shown.breaths.filter(each => each.end >= from && each.start <= to)) {
      for (const [seconds, away] of [[breath.start, 1], [breath.peak, -1]]) {
        const tip = y(values[frameAt(seconds)]) + 3 * away;
        pen.beginPath();
        [[0, 0], [-4, 7], [4, 7], [0, 0]].forEach(([dx, dy]) => pen.lineTo(x(seconds) + dx, tip + away * dy));
        if (breath.trusted) pen.fill(); else pen.stroke();
      }
    }
  }

  function draw() {
    const [start, end, now] = [shown.time[0], shown.time.at(-1), shown.time[frame]];
    const from = Math.max(start, Math.min(now - shown.view / 2, end - shown.view));
    const to = Math.min(end, from + shown.view);
    const names = byId("curves").value.split(",");
    drawBreaths(plot(byId("detail"), names, from, to, 44), curve(names.at(-1)), from, to);
    plot(byId("overview"), ["breathing"], start, end, 0);
    byId("legend").replaceChildren(...names.map(name => {
      const entry = document.createElement("span");
      entry.textContent = "— " + name;
      entry.style.color = lineColour(names, name);
      return entry;
    }));
    const limit = drawImage();
    const faults = shown.stretches.filter(stretch => stretch.from <= now && now <= stretch.to)
      .map(stretch => stretch.trusted ? "without electrode " + stretch.electrodes.join(", ") : "not trusted");
    byId("clock").textContent =
      [now.toFixed(2) + " s", "darkest blue " + Number((100 * limit).toPrecision(2)) + "%", ...faults].join("; ");
    byId("scrub").value = frame;
  }

  function pause() {
    cancelAnimationFrame(playing);
    playing = null;
    byId("play").textContent = "Play";
  }

  function play() {
    let seconds = shown.time[frame === shown.time.length - 1 ? 0 : frame];
    let before = null;
    const advance = clock => {
      seconds += (clock - (before ?? clock)) / 1000 * Number(byId("speed").value);
      before = clock;
      frame = frameAt(seconds);
      draw();
      if (seconds < shown.time.at(-1)) playing = requestAnimationFrame(advance); else pause();
    };
    playing = requestAnimationFrame(advance);
    byId("play").textContent = "Pause";
  }

  function seek(to) {
    pause();
    frame = to;
    draw();
  }

  function choose(index) {
    shown = unpack(data.recordings[index]);
    const global = curve("breathing");
    const swings = shown.breaths.map(b => global[frameAt(b.peak)] - global[frameAt(b.start)]).sort((a, b) => a - b);
    shown.range = range([global], 0, global.length - 1);
    shown.swing = swings[swings.length >> 1] || Infinity;
    byId("scrub").max = shown.time.length - 1;
    seek(frameAt(shown.breaths[0]?.peak ?? 0));
  }

  byId("frame").width = byId("frame").height = data.side;
  byId("frame").style.aspectRatio = 1 / data.aspect;
  byId("recording").append(...data.recordings.map((each, i) => new Option(each.name, i)));
  byId("recording").parentElement.hidden = data.recordings.length === 1;
  byId("recording").onchange = event => choose(Number(event.target.value));
  byId("curves").onchange = byId("against").onchange = draw;
  byId("scrub").oninput = event => seek(Number(event.target.value));
  byId("play").onclick = () => playing === null ? play() : pause();
  byId("overview").onpointerdown = byId("overview").onpointermove = event => {
    const share = event.offsetX / event.target.clientWidth;
    if (event.buttons === 1) seek(frameAt(shown.time[0] + share * (shown.time.at(-1) - shown.time[0])));
  };
  addEventListener("resize", draw);
  choose(0);
})();
