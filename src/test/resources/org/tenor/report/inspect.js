// Inspects the page in each frame, and replaces the frames by a line for each fault.

function faultsOfChart(figure) {
  const faults = [];
  const plot = figure.querySelector("svg").getBoundingClientRect();
  const drawn = [...figure.querySelectorAll("path")].filter(path => {
    const box = path.getBoundingClientRect();
    return box.right >= plot.left && box.left <= plot.right
        && box.bottom >= plot.top && box.top <= plot.bottom;
  });
  if (plot.width < 100 || plot.height < 80 || drawn.length === 0) faults.push("blank");
  const labels = [...figure.querySelectorAll(".x text")]
      .map(text => text.getBoundingClientRect()).filter(box => box.width > 0);
  if (labels.length === 0) faults.push("no labels");
  if (labels.some((box, i) => i > 0 && box.left < labels[i - 1].right)) faults.push("labels collide");
  return faults.map(fault => fault + ": " + figure.querySelector("figcaption").textContent);
}

function faultsOfPage(frame) {
  const page = frame.contentDocument;
  page.querySelectorAll("details").forEach(fold => fold.open = true);
  const faults = [...page.querySelectorAll("figure")].flatMap(faultsOfChart);
  const root = page.documentElement;
  const leftOfPage = text => text.getBoundingClientRect().left < 0;
  if (root.scrollWidth > root.clientWidth || [...page.querySelectorAll("text")].some(leftOfPage)) {
    faults.push("overflows");
  }
  const wide = [...page.querySelectorAll(".scroll")].find(box => box.scrollWidth > box.clientWidth + 1);
  if (root.clientWidth > 1000 && wide) {
    faults.push("scrolls sideways: " + wide.querySelector("tr").innerText.replace(/\s+/g, " "));
  }
  if (page.querySelector("script, link, [src], [href]:not([href^='#'])")
      || /url\(|@import/.test(root.outerHTML)
      || frame.contentWindow.performance.getEntriesByType("resource").length > 0) {
    faults.push("loads something");
  }
  return faults;
}

window.onload = () => {
  const lines = [...document.querySelectorAll("iframe")].flatMap(frame => [
    ...faultsOfPage(frame),
    frame.contentDocument.querySelectorAll("figure").length + " charts",
  ].map(line => frame.title + ": " + line));
  const out = document.createElement("pre");
  out.textContent = lines.join("\n");
  document.body.replaceChildren(out);
};
