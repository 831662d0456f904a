// A switch that hides all code, kept from page to page, and whole tables on paper.
const NO_CODE = "sb-no-code";

function showCode(shown, button) {
  document.documentElement.classList.toggle(NO_CODE, !shown);
  button.textContent = shown ? "Read without code" : "Read with code";
}

document.addEventListener("DOMContentLoaded", () => {
  const heading = document.querySelector("article .sb-standing, article h1:not(:has(+ .sb-standing))");
  if (!heading || !document.querySelector("article .cell_input")) return;
  const button = Object.assign(document.createElement("button"), { type: "button", className: "sb-switch" });
  heading.after(button);
  showCode(!localStorage.getItem(NO_CODE), button);
  button.addEventListener("click", () => {
    const hidden = document.documentElement.classList.contains(NO_CODE);
    showCode(hidden, button);
    hidden ? localStorage.removeItem(NO_CODE) : localStorage.setItem(NO_CODE, "yes");
  });
});

let openedForPrint = [];
window.addEventListener("beforeprint", () => {
  openedForPrint = [...document.querySelectorAll(".sb-table details:not([open])")];
  for (const table of openedForPrint) table.open = true;
});
window.addEventListener("afterprint", () => {
  for (const table of openedForPrint) table.open = false;
});
