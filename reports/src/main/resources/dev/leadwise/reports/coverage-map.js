// Draws what CoverageMap.java counted. A cell is opened by a click, or by the arrow keys and Enter.
/* global INK, MUTED, byId, clockOf, element, keepDrawn, surface */
/* exported showCoverageMap */

// onOpen gets the address of a cell's stretch.
function showCoverageMap({cell_seconds: cellS, first_hour: firstHour, rows}, onOpen) {
  // The least share of each colour. They darken in order, so they can be told apart in grey.
  const CLASSES = [[95, '#08406f'], [80, '#3b86bd'], [50, '#9cbdd0'], [20, '#f2cf72'], [0, '#fdf0bd']];
  const TOP = 20, MOST_HEIGHT = 640, LABELLED_HEIGHT = 12;
  const canvas = byId('coverage-map'), byMinute = cellS === 60;
  const columnCount = rows.reduce((most, row) => Math.max(most, row.percents.length), 1);
  const height = Math.max(2, Math.min(20, Math.floor(MOST_HEIGHT / rows.length)));
  const left = () => height >= LABELLED_HEIGHT ? Math.min(130, 0.28 * canvas.clientWidth) : 0;
  const width = () => (canvas.clientWidth - left()) / columnCount;
  const percentAt = cell => rows[cell.row]?.percents[cell.column] ?? -1;
  const spanOf = ({row, column}) => byMinute ? [column * cellS, (column + 1) * cellS] : rows[row].edges_s.slice(column, column + 2);
  let focused = {row: 0, column: 0};

  function drawRow(s, row, y) {
    const start = left(), each = width(), gap = each >= 6 && height >= 6 ? 1 : 0;
    if (start) s.text(row.label.length > 22 ? row.label.slice(0, 21) + '…' : row.label, start - 6, y + height / 2, 'right', start - 8);
    row.percents.forEach((percent, c) => {
      const x = Math.round(start + c * each), next = Math.round(start + (c + 1) * each);
      if (percent >= 0) s.box(CLASSES.find(([least]) => percent >= least)[1], x, y, Math.max(1, next - x - gap), height - (height >= 6 ? 1 : 0));
    });
    const size = Math.max(2, Math.min(6, each - 3, height - 3));
    for (const c of row.heart) {
      const x = start + (c + 0.5) * each - size / 2, top = y + (height - size - 1) / 2;
      s.box('#fff', x - 1, top - 1, size + 2, size + 2);
      s.box('#000', x, top, size, size);
    }
  }

  function heading(column, every) {
    if (firstHour === null) return `${column} ${byMinute ? 'min' : 'h'}`;
    const hour = firstHour + column;
    return every >= 24 ? `day ${1 + Math.floor(hour / 24)}` : `${String(hour % 24).padStart(2, '0')}:00`;
  }

  // An hour is named by its first moment that was recorded, on the recording's clock.
  function nameOf(cell) {
    if (byMinute) return `minute ${cell.column}`;
    const row = rows[cell.row];
    return percentAt(cell) < 0 ? heading(cell.column, 1) : `from ${clockOf(row).moment(spanOf(cell)[0])}`;
  }

  function draw() {
    const s = surface(canvas, TOP + rows.length * height);
    const every = [1, 2, 3, 6, 12, 24, 48, 96, 168, 720].find(n => n * width() >= 52) ?? columnCount;
    for (let c = (every - (firstHour ?? 0) % every) % every; c < columnCount && left() + c * width() < s.width - 44; c += every) {
      s.box(MUTED, left() + c * width(), 4, 1, TOP - 6);
      s.text(heading(c, every), left() + c * width() + 3, 10);
    }
    rows.forEach((row, r) => drawRow(s, row, TOP + r * height));
  }

  function focus(cell) {
    focused = cell;
    const percent = percentAt(cell), row = rows[cell.row];
    byId('map-cursor').style.cssText = `left:${left() + cell.column * width()}px;top:${TOP + cell.row * height}px;`
        + `width:${width()}px;height:${height}px;outline:2px solid ${INK};box-shadow:0 0 0 3px #fff`;
    byId('map-cell').textContent = `${row.label}, ${nameOf(cell)}: ${percent < 0 ? 'not recorded' : percent + '% usable'}`
        + (row.heart.includes(cell.column) ? ', and some of it may be the heart.' : '.');
  }

  function open() {
    if (percentAt(focused) >= 0) onOpen(`${rows[focused.row].link}#t=${spanOf(focused).join()}`);
  }

  const within = (row, column) => ({row: Math.max(0, Math.min(rows.length - 1, row)), column: Math.max(0, Math.min(columnCount - 1, column))});
  const under = event => within(Math.floor((event.offsetY - TOP) / height), Math.floor((event.offsetX - left()) / width()));
  canvas.onpointermove = event => focus(under(event));
  canvas.onclick = event => { focus(under(event)); open(); };
  canvas.onfocus = () => focus(focused);
  canvas.onkeydown = event => {
    const move = {ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1]}[event.key];
    if (move) focus(within(focused.row + move[0], focused.column + move[1]));
    if (event.key === 'Enter') open();
    if (move) event.preventDefault();
  };
  byId('map-legend').prepend(...CLASSES.map(([least, colour], n) => {
    const key = element('span', 'key'), entry = element('span', '');
    key.style.background = colour;
    entry.append(key, `${least}-${CLASSES[n - 1]?.[0] ?? 100}% usable`);
    return entry;
  }));
  if (firstHour !== null && rows.some(row => row.clock.start_time === null)) byId('map-legend').append(' A recording with no clock starts at 00:00.');
  keepDrawn(draw);
}
