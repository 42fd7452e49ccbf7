import { showResult } from "./result.js";
import { showSweep } from "./sweep.js";

/** @param {ResultPage | SweepPage} page */
function showPage(page) {
    document.title = `${page.name} - GpuBalancer`;
    const main = document.body.appendChild(document.createElement("main"));
    if (page.kind === "result") showResult(page, main);
    else showSweep(page, main);
    document.body.dataset.ready = "yes";
}

/** @param {string} packed gzip, as base64 */
function unpackPage(packed) {
    const text = atob(packed);
    const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

const embedded = JSON.parse(document.getElementById("data")?.textContent ?? "");
if (typeof embedded === "string") unpackPage(embedded).then(showPage);
else showPage(embedded);
