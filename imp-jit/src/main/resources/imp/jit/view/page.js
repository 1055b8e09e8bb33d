"use strict";

// Scrolls a column to its first marked line, unless one is in view.
function reveal(column) {
  const marked = [...column.querySelectorAll(".marked")];
  const top = column.scrollTop;
  const isInView = line =>
    line.offsetTop >= top && line.offsetTop + line.offsetHeight <= top + column.clientHeight;
  if (marked.length > 0 && !marked.some(isInView)) {
    column.scrollTop = marked[0].offsetTop - column.clientHeight / 4;
  }
}

// Marks all that came from the same source line. A click on a marked line clears the marks.
function mark(line) {
  const wasMarked = line.classList.contains("marked");
  document.querySelectorAll(".marked").forEach(other => other.classList.remove("marked"));
  if (!wasMarked) {
    document
      .querySelectorAll('[data-line="' + line.dataset.line + '"]')
      .forEach(other => other.classList.add("marked"));
    document.querySelectorAll(".lines").forEach(reveal);
  }
}

function toggle(heading) {
  heading.setAttribute("aria-expanded", heading.getAttribute("aria-expanded") === "false");
  reveal(heading.nextElementSibling);
}

document.addEventListener("click", event => {
  if (event.target.matches("button")) {
    toggle(event.target);
  } else if (event.target.matches("[data-line]")) {
    mark(event.target);
  }
});
