// Until this has run, or where it cannot, the page is the book as it prints.

loadData().then(() => {
  startInspector();
  startFinder();
  startTables();
  startPlans();
  startSolid();
  document.documentElement.classList.add("scripted");
});
