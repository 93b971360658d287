// For ViewerBenchmark.java: presses the right arrow, and gives the milliseconds until the next segment is painted.
/* exported timeNextSegment */
function timeNextSegment(done) {
  const panel = document.getElementById('segment'), start = performance.now();
  const observer = new MutationObserver(() => {
    if (panel.ariaBusy === 'true') return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => done(panel.querySelector('#waveforms canvas') ? performance.now() - start : null)));
  });
  observer.observe(panel, {attributeFilter: ['aria-busy']});
  document.body.dispatchEvent(new KeyboardEvent('keydown', {key: 'ArrowRight', bubbles: true}));
}
