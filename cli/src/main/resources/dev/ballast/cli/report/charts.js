
'use strict';
// Okabe and Ito's colours and then Tol's, which readers with any common colour blindness can tell apart.
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', 
  '#332288', '#cc3311', '#117733', '#882255', '#999933', '#44aa99', '#000000'];
const MOST_MARKED_POINTS = 30;

function short(value) {
  const rounded = Number(value.toPrecision(6));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential().replace('e+', 'e') : String(rounded);
}

function power(base, value) {
  const exponent = Math.log(value) / Math.log(base);
  const raised = String(Math.round(exponent)).replace(/./g, digit => '⁻⁰¹²³⁴⁵⁶⁷⁸⁹'['-0123456789'.indexOf(digit)]);
  return Math.abs(exponent - Math.round(exponent)) < 1e-6 ? base + raised : short(value);
}

const colours = new Map();

// A name keeps its colour across the page, unless another series of the same figure has it already.
function colourOf({name, mark}, taken) {
  const thing = name.replace(/, predicted$/, '');
  if (mark === 'guide') {
    return '#777';
  }
  if (!colours.has(thing)) {
    colours.set(thing, COLOURS.find(colour => !taken.has(colour) && ![...colours.values()].includes(colour))
      ?? COLOURS.find(colour => !taken.has(colour)) ?? COLOURS[colours.size % COLOURS.length]);
  }
  taken.add(colours.get(thing));
  return colours.get(thing);
}

// One broken line holds them all. On a log axis, a bar that would reach 0 ends at a tenth of its point.
function errorBars({name, points}, isLog) {
  const data = points.filter(point => point[2] > 0)
    .flatMap(([x, y, error]) => [[x, isLog ? Math.max(y / 10, y - error) : y - error], [x, y + error], [x, '-']]);
  return data.length ? [{name, data, type: 'line', symbol: 'rect', symbolSize: [7, 1], lineStyle: {width: 1}}] : [];
}

function axis({label, scale, ticks}, gap) {
  const common = {name: label, nameLocation: 'middle', nameGap: gap, axisLine: {onZero: false}};
  if (ticks) {
    return {...common, type: 'category', data: ticks, axisTick: {alignWithLabel: true}};
  }
  if (scale === 'date') {
    return {...common, type: 'time'};
  }
  if (scale === 'linear') {
    return {...common, type: 'value', scale: true, axisLabel: {formatter: short, hideOverlap: true}};
  }
  const base = scale === 'log2' ? 2 : 10;
  const exponent = value => Math.log(value) / Math.log(base);
  return {...common, type: 'log', logBase: base, axisLabel: {formatter: value => power(base, value), hideOverlap: true},
    min: ({min}) => base ** Math.floor(exponent(min) + 1e-9),
    max: ({min, max}) => base ** Math.max(Math.ceil(exponent(max) - 1e-9), Math.floor(exponent(min) + 1e-9) + 1)};
}

function series({name, mark, points}) {
  const few = points.length <= MOST_MARKED_POINTS;
  if (mark === 'bars') {
    return {name, data: points, type: 'bar', barCategoryGap: '5%', itemStyle: {opacity: 0.55}};
  }
  if (mark === 'points') {
    return {name, data: points, type: 'scatter', symbolSize: few ? 8 : 3, progressive: 0};
  }
  return {name, data: points, type: 'line', showSymbol: few && mark === 'line', symbol: 'circle', symbolSize: 6,
    lineStyle: {width: few ? 2 : 1.2, type: {dashed: 'dashed', guide: 'dotted'}[mark] ?? 'solid'}};
}

for (const figure of document.querySelectorAll('figure')) {
  const chart = JSON.parse(figure.dataset.chart);
  const drawing = echarts.init(figure.firstChild, null, {renderer: 'svg', width: 540, height: 380});
  const taken = new Set(chart.series.map(each => colours.get(each.name)));
  drawing.setOption({
    animation: false,
    useUTC: true,
    
    backgroundColor: '#fff',
    title: {text: chart.title, textStyle: {fontSize: 14}},
    legend: {bottom: 0, textStyle: {fontSize: 11}},
    // Drawn as text, never as HTML, since a series may be named by the user.
    tooltip: {renderMode: 'richText', formatter: point => point.value.slice(0, 2).map(short).join(', ')},
    grid: {left: 76, right: 24, top: 36, bottom: 52 + 22 * Math.ceil(chart.series.reduce((width, each) => width + 48 + 6.5 * each.name.length, 0) / 480)},
    xAxis: axis(chart.x, 26),
    // Bars beside each other are compared by their lengths, so their axis includes 0.
    yAxis: {...axis(chart.y, 58), ...(chart.x.ticks && {scale: false})},
    series: chart.series.flatMap(each => {
      const color = colourOf(each, taken);
      return [series(each), ...errorBars(each, chart.y.scale !== 'linear')].map(drawn => ({...drawn, color}));
    }),
  });
  const svg = new XMLSerializer().serializeToString(figure.querySelector('svg'));
  figure.lastChild.href = 'data:image/svg+xml;charset=utf-8,' + encodeURIComponent(svg);
}
