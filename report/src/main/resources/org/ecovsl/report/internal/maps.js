// Paints each map from its levels, 0 to 99, or a blank. The colours are viridis, which is safe for colour-blind readers.
document.querySelectorAll('canvas[data-levels]').forEach(canvas => {
  'use strict';
  const stops = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];
  const context = canvas.getContext('2d');
  canvas.dataset.levels.split(',').forEach((level, index) => {
    if (level === '') return;
    const stop = Math.floor(level / 25);
    const share = level / 25 - stop;
    context.fillStyle = `rgb(${stops[stop].map((from, i) => Math.round(from + share * (stops[stop + 1][i] - from)))})`;
    context.fillRect(Math.floor(index / canvas.height), canvas.height - 1 - index % canvas.height, 1, 1);
  });
});
