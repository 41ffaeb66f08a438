// Appended to a report and run in a browser. The page's title is the result.
function expect(condition, failure) {
    if (!condition) throw new Error(failure);
}

try {
    expect(document.scripts.length === 2 && !document.querySelector("img"), "a name became markup");
    expect(document.querySelector("svg .cell") && document.querySelector("svg .arrow"), "no model is drawn");
    for (const link of document.querySelectorAll("a")) {
        expect(document.getElementById(link.hash.slice(1)), `${link.hash} leads nowhere`);
    }

    const look = element => getComputedStyle(element).borderColor;
    for (const section of document.querySelectorAll("section:has(h3 .unexpected)")) {
        expect(look(section) !== look(document.querySelector("table")), "an unexpected verdict does not stand out");
    }

    const link = document.querySelector(".proof a");
    const rows = Array.from(link.closest("ol").children);
    rows[0].querySelector("button").click();
    const end = Number(rows[0].dataset.end);
    expect(end > 1 && rows.every((row, i) => row.hidden === (i > 0 && i < end)), "folding the root does not hide just its tree");
    rows[0].querySelector("button").click();
    expect(rows.every(row => !row.hidden), "unfolding does not bring the rest back");

    const target = document.getElementById(link.hash.slice(1));
    for (const row of rows) row.querySelector("button")?.click();
    link.click();
    expect(!target.hidden && location.hash === link.hash, "a link does not open the branch that it leads into");
    document.title = "passed";
} catch (error) {
    document.title = error.message;
}
