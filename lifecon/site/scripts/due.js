// The front page of a course names the assignment due next. A site may be weeks old, so the device's clock decides.

const deadlines = [...document.querySelectorAll(".hw-next > span")];
const dueNext = deadlines.find((one) => !one.dataset.due || Date.now() <= Date.parse(one.dataset.due));
for (const one of deadlines) one.hidden = one !== dueNext;
