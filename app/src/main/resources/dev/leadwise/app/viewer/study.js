// Opens a queue by its number.
addEventListener('keydown', event => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  [...document.querySelectorAll('.queue')].find(link => link.dataset.key === event.key)?.click();
});
