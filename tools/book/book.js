"use strict";

// The arrow keys turn the page, in the order of the menu.
document.addEventListener("keydown", (event) => {
  const side = { ArrowLeft: "prev", ArrowRight: "next" }[event.key];
  const modified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
  if (side && !modified && event.target.id !== "filter")
    document.querySelector(`.md-footer__link--${side}`)?.click();
});

// The gallery shows the cards that hold every word typed.
document.getElementById("filter")?.addEventListener("input", (event) => {
  const words = event.target.value.toLowerCase().split(/\s+/);
  for (const card of document.querySelectorAll(".card"))
    card.hidden = !words.every((word) => card.textContent.toLowerCase().includes(word));
});
