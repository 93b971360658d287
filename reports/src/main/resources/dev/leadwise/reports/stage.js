// Keeps the verdict, the time axis and the picked strip on the screen together. The strips scroll under the other two.
/* global byId */
/* exported stage */
const stage = (() => {
  const LEAST_SEEN = 0.6;
  const papers = () => [...byId('waveforms').querySelectorAll('.candidate .paper')];

  // The part of the screen in which strips can be seen.
  function opening() {
    const scroller = byId('strips'), {top} = scroller.getBoundingClientRect();
    return {top: top + byId('time-axis').parentElement.offsetHeight, bottom: top + scroller.clientHeight};
  }

  function isSeen(paper) {
    const own = paper.getBoundingClientRect(), {top, bottom} = opening();
    const seen = Math.min(own.bottom, bottom, innerHeight) - Math.max(own.top, top, 0);
    return seen >= LEAST_SEEN * Math.min(own.height, bottom - top);
  }

  return {
    // Whether the reader works in the panel, and is not only scrolling past it.
    hasFocus: () => byId('segment').contains(document.activeElement),
    enter() {
      if (!stage.hasFocus()) byId('segment').focus({preventScroll: true});
      byId('stage').scrollIntoView({block: 'nearest'});
    },
    // Scrolls the strips alone, and no further than it must.
    reveal(candidate) {
      const row = byId('waveforms').children[candidate].getBoundingClientRect(), {top, bottom} = opening();
      byId('strips').scrollTop += Math.max(0, row.bottom - bottom) + Math.min(0, row.top - top);
    },
    shows: candidate => isSeen(papers()[candidate]),
    showsAny: () => papers().some(isSeen),
  };
})();
