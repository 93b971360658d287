// For ViewerBenchmark.java: presses a key that marks, and gives the milliseconds until "Saved" is painted.
/* exported timeMark */
function timeMark(key, done) {
  const status = document.getElementById('mark-status'), start = performance.now();
  const observer = new MutationObserver(() => {
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => done(status.textContent.startsWith('Saved') ? performance.now() - start : null)));
  });
  observer.observe(status, {childList: true});
  document.body.dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}));
}
