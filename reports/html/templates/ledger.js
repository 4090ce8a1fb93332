"use strict";
const filters = document.getElementById("filters");
if (filters) {
  const { paper, verdict, search, shown } = filters.elements;
  const claims = [...document.querySelectorAll(".claim")];
  const texts = claims.map((claim) => claim.textContent.toLowerCase());

  const applyFilters = () => {
    const words = search.value.toLowerCase().split(/\s+/);
    claims.forEach((claim, i) => {
      claim.hidden = !(
        ["", claim.dataset.paper].includes(paper.value) &&
        ["", claim.dataset.verdict].includes(verdict.value) &&
        words.every((word) => texts[i].includes(word))
      );
    });
    shown.value = `${claims.filter((claim) => !claim.hidden).length} of ${claims.length} shown`;
  };

  // A link to a repair must work even when the filters hide that row.
  const reveal = (hash) => {
    const claim = claims.find((claim) => `#${claim.id}` === hash);
    if (!claim) return;
    if (claim.hidden) {
      paper.value = verdict.value = search.value = "";
      applyFilters();
    }
    claim.open = true;
  };

  filters.hidden = false;
  filters.addEventListener("input", applyFilters);
  filters.addEventListener("submit", (event) => event.preventDefault());
  document.addEventListener("click", (event) => reveal(event.target.closest("a")?.hash));
  applyFilters();
  reveal(location.hash);
}
