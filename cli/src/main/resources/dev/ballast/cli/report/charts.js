
'use strict';
// Okabe and Ito's colours, which readers with any common colour blindness can tell apart.
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000', '#999999'];
const MOST_MARKED_POINTS = 30;

function short(value) {
  const rounded = Number(value.toPrecision(6));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential().replace('e+', 'e') : String(rounded);
}

function axis({label, scale}, gap) {
  const common = {name: label, nameLocation: 'middle', nameGap: gap, axisLine: {onZero: false}};
  if (scale === 'date') {
    return {...common, type: 'time'};
  }
  return {...common, type: scale === 'linear' ? 'value' : 'log', logBase: scale === 'log2' ? 2 : 10, scale: true,
    axisLabel: {formatter: short, hideOverlap: true}};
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
    lineStyle: {width: few ? 2 : 1.2, type: mark === 'dashed' ? 'dashed' : 'solid'}};
}

for (const figure of document.querySelectorAll('figure')) {
  const chart = JSON.parse(figure.dataset.chart);
  const drawing = echarts.init(figure.firstChild, null, {renderer: 'svg', width: 540, height: 380});
  drawing.setOption({
    animation: false,
    useUTC: true,
    color: COLOURS,
    backgroundColor: '#fff',
    title: {text: chart.title, textStyle: {fontSize: 14}},
    legend: {bottom: 0, textStyle: {fontSize: 11}},
    // Drawn as text, never as HTML, since a series may be named by the user.
    tooltip: {renderMode: 'richText', formatter: point => point.value.map(short).join(', ')},
    grid: {left: 76, right: 24, top: 36, bottom: chart.series.length > 4 ? 92 : 70},
    xAxis: axis(chart.x, 26),
    yAxis: axis(chart.y, 58),
    series: chart.series.map(series),
  });
  const svg = new XMLSerializer().serializeToString(figure.querySelector('svg'));
  figure.lastChild.href = 'data:image/svg+xml;charset=utf-8,' + encodeURIComponent(svg);
}
