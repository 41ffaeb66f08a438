// Row i of a proof is step i + 1, and its subtree runs to step data-end.
const isFolded = row => row.querySelector("button")?.ariaExpanded === "false";

function refresh(proof) {
    let hiddenUpTo = 0;
    Array.from(proof.children).forEach((row, i) => {
        row.hidden = i < hiddenUpTo;
        if (!row.hidden && isFolded(row)) hiddenUpTo = Number(row.dataset.end);
    });
}

// A link may lead into a folded branch, which then opens.
function reveal(target) {
    if (!target?.matches(".proof li")) return;
    const rows = Array.from(target.parentElement.children);
    const index = rows.indexOf(target);
    for (const row of rows.slice(0, index)) {
        if (Number(row.dataset.end) > index && isFolded(row)) row.querySelector("button").ariaExpanded = "true";
    }
    target.closest("details").open = true;
    refresh(target.parentElement);
}

document.addEventListener("click", ({ target }) => {
    if (target.matches(".proof button")) {
        target.ariaExpanded = String(target.ariaExpanded === "false");
        refresh(target.closest("ol"));
    } else if (target.matches(".proof a")) {
        reveal(document.getElementById(target.hash.slice(1)));
    }
});
