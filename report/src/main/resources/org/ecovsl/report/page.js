// Draws each figure.chart from the JSON in it. The user's text reaches the page only as DOM text or as the result of
// a formatter function, never as HTML or as an ECharts template.
(() => {
  'use strict';

  const SOFT = '#566270';
  const WIDTH = 2;
  const BAND_OPACITY = 0.22;
  const SYMBOLS = ['circle', 'rect', 'triangle', 'diamond', 'path://M0 0H10L5 10Z'];
  const SWATCHES = ['M9 5a4 4 0 1 0 8 0a4 4 0 1 0-8 0', 'M9 1h8v8h-8Z', 'M13 1l4 8h-8Z', 'M13 0l5 5-5 5-5-5Z', 'M9 1h8l-4 8Z'];
  const touch = matchMedia('(pointer: coarse)').matches;

  function element(tag, className, ...children) {
    const node = document.createElement(tag);
    node.className = className;
    node.append(...children);
    return node;
  }

  function number(value, digits) {
    const rounded = Number(value.toPrecision(digits));
    const size = Math.abs(rounded);
    return size !== 0 && (size < 1e-4 || size >= 1e9) ? rounded.toExponential() : String(rounded);
  }

  const drawable = series => series.points.filter(Boolean);
  const values = point => point.slice(1).filter(value => typeof value === 'number');
  const labelOf = point => point.find(value => typeof value === 'string');
  const extent = list => list.reduce(([lo, hi], v) => [Math.min(lo, v), Math.max(hi, v)], [Infinity, -Infinity]);
  const dashes = series => (series.style === 'DASHED' ? [4, 4] : series.dashes.map(length => length * WIDTH));
  const lineWidth = series => (series.style === 'DASHED' ? 1.2 : WIDTH);
  const isMarkers = series => series.style === 'POINTS' || drawable(series).length === 1;

  /** Whether y is a function of x, so that a cursor can read it. */
  const isCurve = series => series.style !== 'POINTS' && drawable(series).every((p, i, all) => !i || p[0] >= all[i - 1][0]);

  function swatch(series) {
    const svg = document.createElementNS('http://www.w3.org/2000/svg', 'svg');
    const path = svg.appendChild(document.createElementNS(svg.namespaceURI, 'path'));
    const set = (node, attributes) => Object.entries(attributes).forEach(entry => node.setAttribute(...entry));
    set(svg, {class: 'swatch', width: 26, height: 10});
    if (isMarkers(series)) {
      set(path, {d: SWATCHES[series.group % SWATCHES.length], fill: series.colour});
    } else if (series.style === 'BAND') {
      set(path, {d: 'M0 0h26v10h-26Z', fill: series.colour, opacity: BAND_OPACITY});
    } else {
      set(path, {d: 'M0 5h26', stroke: series.colour, 'stroke-width': lineWidth(series), 'stroke-dasharray': dashes(series)});
    }
    return svg;
  }

  /** Round bounds around the data. A series that is constant but for rounding is not blown up to fill the plot. */
  function range(list, margin) {
    let [lo, hi] = list.length ? extent(list) : [0, 1];
    const size = Math.max(Math.abs(lo), Math.abs(hi));
    const pad = hi - lo > 1e-4 * size ? margin * (hi - lo) : 0.1 * size || 1;
    lo = lo >= 0 ? Math.max(0, lo - pad) : lo - pad;
    hi += pad;
    const power = 10 ** Math.floor(Math.log10((hi - lo) / 6));
    const step = power * [1, 2, 5, 10].find(factor => factor * power >= (hi - lo) / 6.001);
    const tidy = value => Number(value.toPrecision(12));
    return {lo, hi, step: tidy(step), min: tidy(Math.floor(lo / step + 1e-6) * step), max: tidy(Math.ceil(hi / step - 1e-6) * step)};
  }

  function axis(name, extra, labels) {
    return {
      type: 'value', name, nameLocation: 'middle', nameTextStyle: {color: SOFT, fontSize: 12},
      axisLine: {onZero: false, lineStyle: {color: '#9aa4af'}}, splitLine: {lineStyle: {color: '#e9ecef'}},
      axisLabel: {color: SOFT, fontSize: 11, hideOverlap: true, formatter: value => number(value, 8), ...labels},
      ...extra,
    };
  }

  /** A band is one outline for each unbroken stretch, along its lower edge and back along its upper. */
  function outlines(series) {
    const stretches = [[]];
    series.points.forEach(point => (point ? stretches[stretches.length - 1].push(point) : stretches.push([])));
    return stretches.filter(stretch => stretch.length).flatMap(stretch => [
      ...stretch.map(p => [p[0], p[1]]), ...stretch.map(p => [p[0], p[2]]).reverse(), stretch[0].slice(0, 2), [NaN, NaN],
    ]);
  }

  /** What ECharts draws for a series: the series itself, and the labels of its points. */
  function layers(series, index, middle) {
    const common = {name: String(index), color: series.colour, emphasis: {disabled: true}};
    const data = series.points.map(point => (point ? point.slice(0, 2) : [NaN, NaN]));
    const symbol = SYMBOLS[series.group % SYMBOLS.length];
    const line = {...common, type: 'line', data, symbol: 'none'};
    let drawn;
    if (isMarkers(series)) {
      drawn = {...common, type: 'scatter', data, symbol, symbolSize: data.length > 100 ? 5 : 9, itemStyle: {opacity: 0.9}, z: 4};
    } else if (series.style === 'BAND') {
      drawn = {...line, data: outlines(series), lineStyle: {width: 0}, areaStyle: {opacity: BAND_OPACITY, origin: 'start'}, z: 1};
    } else {
      const type = dashes(series).length ? dashes(series) : 'solid';
      drawn = {...line, step: series.style === 'STEP' && 'end', lineStyle: {width: lineWidth(series), type}};
    }
    const labelled = drawable(series).filter(labelOf);
    const text = point => (labelOf(point).length > 40 ? labelOf(point).slice(0, 39) + '…' : labelOf(point));
    return !labelled.length ? [drawn] : [drawn, {
      ...common, type: 'scatter', symbol, symbolSize: 6, z: 5, labelLayout: {hideOverlap: true},
      data: labelled.map(point => ({value: point.slice(0, 2), label: {align: point[0] > middle ? 'right' : 'left'}})),
      label: {
        show: true, position: 'top', distance: 4, fontSize: 11, color: '#1c2530', textBorderColor: '#fff', textBorderWidth: 2,
        formatter: item => text(labelled[item.dataIndex]),
      },
    }];
  }

  function option(chart, interactive) {
    const {spec, x, y} = chart;
    const zoom = {filterMode: 'none', ...chart.link.window};
    const digits = Math.max(...[y.min, y.min + y.step, y.max - y.step, y.max].map(value => number(value, 8).length));
    const gap = 14 + 7 * digits;
    const left = Math.max(62, gap + 18);
    const series = spec.series.flatMap((one, i) => (one.hidden ? [] : layers(one, i, (x.lo + x.hi) / 2)));
    const roundEnd = value => Math.abs(value / x.step - Math.round(value / x.step)) < 1e-6;
    const [min, max] = chart.link.curves ? [x.lo, x.hi] : [x.min, x.max];
    const whole = !chart.link.zoomed;
    return {
      animation: false,
      textStyle: {fontFamily: 'system-ui, sans-serif'},
      grid: {left, right: 18, top: 16, bottom: interactive ? 70 : 42},
      xAxis: axis(spec.x, {min, max, nameGap: 25}, {showMinLabel: whole && roundEnd(min), showMaxLabel: whole && roundEnd(max)}),
      yAxis: axis(spec.y, {min: y.min, max: y.max, interval: y.step, nameGap: left - 18}),
      // An 'inside' zoom would swallow the wheel and the finger that scroll the page.
      dataZoom: [{
        ...zoom, type: 'slider', show: interactive, height: 14, bottom: 8, showDataShadow: false, showDetail: false,
        brushSelect: false, handleSize: touch ? 26 : 18, borderColor: '#d9dee4', fillerColor: 'rgba(0,114,178,.08)',
      }],
      series,
    };
  }

  /** The point of a curve that a cursor at x reads; none outside it or in a gap. */
  function readAt(series, x) {
    const points = series.points;
    const next = points.findIndex(point => point && point[0] > x);
    const before = points[next < 0 ? points.length - 1 : next - 1];
    if (!before || next < 0) {
      return before && before[0] === x ? before : null;
    }
    return series.style === 'STEP' || x - before[0] <= points[next][0] - x ? before : points[next];
  }

  function nearest(chart, pixel) {
    let best = {distance: 40};
    for (const series of chart.spec.series.filter(one => !one.hidden)) {
      for (const point of drawable(series)) {
        const [px, py] = chart.plot.convertToPixel('grid', point.slice(0, 2));
        const distance = Math.hypot(px - pixel[0], py - pixel[1]);
        best = distance < best.distance ? {distance, series, point} : best;
      }
    }
    return best;
  }

  const reading = (series, point) => element('div', '', swatch(series), `${series.name}: `,
      element('b', '', values(point).map(value => number(value, 6)).join(' to ')), labelOf(point) ? ` (${labelOf(point)})` : '');

  /** Shows the cursor at x, and what the chart reads there. The pixel is given for the chart under the pointer. */
  function showCursor(chart, x, pixel) {
    const rows = [];
    if (chart.curves) {
      for (const series of chart.spec.series.filter(one => !one.hidden)) {
        const point = readAt(series, x);
        rows.push(...(point ? [reading(series, point)] : []));
      }
    } else if (pixel) {
      const {series, point} = nearest(chart, pixel);
      if (point) {
        x = point[0];
        rows.push(reading(series, point));
      }
    }
    const across = chart.plot.convertToPixel({xAxisIndex: 0}, x);
    const width = chart.box.clientWidth;
    chart.cursor.hidden = false;
    chart.cursor.style.left = `${across}px`;
    chart.tip.hidden = !rows.length;
    chart.tip.replaceChildren(element('div', '', `${chart.spec.x}: ${number(x, 5)}`), ...rows.slice(0, 12));
    const size = chart.tip.offsetWidth;
    chart.tip.style.left = `${Math.max(0, across + 10 + size > width ? across - 10 - size : across + 10)}px`;
  }

  function hideCursor(link) {
    link.charts.forEach(chart => (chart.cursor.hidden = chart.tip.hidden = true));
  }

  const draw = chart => chart.plot.setOption(option(chart, true), {replaceMerge: 'series'});

  function setWindow(link, start, end) {
    link.window = {start: Math.max(0, start), end: Math.min(100, end)};
    link.zoomed = start > 0 || end < 100;
    hideCursor(link);
    for (const chart of link.charts) {
      const {xAxis, dataZoom} = option(chart, true);
      chart.plot.setOption({xAxis, dataZoom});
      chart.reset.hidden = !link.zoomed;
    }
  }

  function listen(chart) {
    const {box, plot, link} = chart;
    const pixelOf = event => [event.clientX - box.getBoundingClientRect().left, event.clientY - box.getBoundingClientRect().top];
    const xOf = event => plot.convertFromPixel('grid', pixelOf(event))[0];
    const percentOf = event => {
      const {min, max} = plot.getOption().xAxis[0];
      return 100 * (xOf(event) - min) / (max - min);
    };
    const inside = event => plot.containPixel('grid', pixelOf(event));
    const point = event => {
      const x = xOf(event);
      if (inside(event)) {
        link.charts.forEach(other => showCursor(other, x, other === chart ? pixelOf(event) : null));
      } else {
        hideCursor(link);
      }
    };
    box.addEventListener('pointermove', point);
    box.addEventListener('pointerdown', point);
    box.addEventListener('pointerleave', event => event.pointerType === 'touch' || hideCursor(link));
    box.addEventListener('pointercancel', () => hideCursor(link));
    box.addEventListener('dblclick', () => setWindow(link, 0, 100));
    box.addEventListener('wheel', event => {
      if ((event.ctrlKey || event.metaKey) && inside(event)) {
        event.preventDefault();
        const at = percentOf(event);
        const {start, end} = link.window;
        const factor = Math.max(Math.exp(Math.max(-0.3, Math.min(0.3, event.deltaY / 100))), 0.01 / (end - start));
        setWindow(link, at - (at - start) * factor, at + (end - at) * factor);
      }
    }, {passive: false});
    plot.on('datazoom', event => setWindow(link, event.start, event.end));
    chart.reset.addEventListener('click', () => setWindow(link, 0, 100));
    new ResizeObserver(() => box.clientWidth && box.clientWidth !== plot.getWidth() && plot.resize()).observe(box);
  }

  function legend(chart) {
    return element('div', 'legend', ...chart.spec.series.filter(series => series.name).map(series => {
      const button = element('button', '', swatch(series), series.name);
      button.setAttribute('aria-pressed', true);
      button.addEventListener('click', () => {
        series.hidden = !series.hidden;
        button.setAttribute('aria-pressed', !series.hidden);
        draw(chart);
      });
      return button;
    }));
  }

  const links = new Map();
  const charts = [...document.querySelectorAll('figure.chart')].map(figure => {
    const spec = JSON.parse(figure.querySelector('script').textContent);
    spec.series = spec.series.filter(series => drawable(series).length);
    if (!spec.series.length) {
      figure.append(element('p', 'note', 'No data.'));
      return null;
    }
    if (!links.has(spec.x)) {
      links.set(spec.x, {charts: [], window: {start: 0, end: 100}, zoomed: false});
    }
    const chart = {
      figure, spec, link: links.get(spec.x), curves: spec.series.every(isCurve),
      y: range(spec.series.flatMap(drawable).flatMap(values), 0.04),
      box: element('div', 'plot'), paper: element('div', 'paper'), reset: element('button', 'reset', 'Reset zoom'),
      cursor: element('div', 'cursor'), tip: element('div', 'tip'),
    };
    chart.link.charts.push(chart);
    chart.box.setAttribute('role', 'img');
    chart.box.setAttribute('aria-label', `${spec.y} against ${spec.x}`);
    chart.reset.hidden = chart.cursor.hidden = chart.tip.hidden = true;
    figure.querySelector('figcaption').after(chart.reset, legend(chart), chart.box, chart.paper);
    return chart;
  }).filter(Boolean);

  // Linked charts share their range, so that one window means the same in all.
  for (const link of links.values()) {
    link.curves = link.charts.some(chart => chart.curves);
    const x = range(link.charts.flatMap(chart => chart.spec.series).flatMap(drawable).map(p => p[0]), link.curves ? 0 : 0.04);
    link.charts.forEach(chart => (chart.x = x));
  }
  for (const chart of charts) {
    chart.plot = echarts.init(chart.box, null, {renderer: 'svg'});
    draw(chart);
    chart.box.append(chart.cursor, chart.tip);
    listen(chart);
  }
  charts[0]?.figure.parentElement.before(element('p', 'hint',
      `To zoom, drag the ends of the bar under a chart${touch ? '' : ', or hold Ctrl and scroll'}. `
      + 'Charts with the same horizontal axis follow. Select a name in a legend to hide its series.'));

  // The width of the paper is unknown to scripts, so print gets copies that scale, and wide tables shrink to fit A4.
  addEventListener('beforeprint', () => {
    for (const chart of charts) {
      const [width, height] = chart.figure.matches(':only-child') ? [860, 340] : [420, 260];
      const copy = echarts.init(document.createElement('div'), null, {renderer: 'svg', width, height});
      copy.setOption(option(chart, false));
      const svg = copy.getDom().querySelector('svg').cloneNode(true);
      svg.setAttribute('viewBox', `0 0 ${width} ${height}`);
      chart.paper.replaceChildren(svg);
      copy.dispose();
    }
    for (const table of document.querySelectorAll('table')) {
      table.style.cssText = 'width: min-content; min-width: 0';
      table.style.cssText = `--print-zoom: ${Math.min(1, 920 / table.offsetWidth)}`;
    }
  });
})();
