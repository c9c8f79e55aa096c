// Decide an answer's outcome. This follows marking.py step for step.

const SLACK = 1 + 1e-9;

// A verdict has an outcome and a reading, and either a message or the index of a slip's text.
function mark(part, typed) {
  const verdict = markOneWay(part, typed, USUAL);
  if (verdict.outcome === "correct" || part.options || longerThan(typed, MAX_LENGTH)) return verdict;
  const others = otherWays(typed).map((way) => markOneWay(part, typed, way));
  return others.reduce((best, other) => (verdictRank(other) < verdictRank(best) ? other : best), verdict);
}

function verdictRank({ outcome, slip, message }) {
  return { correct: 0, close: 1 }[outcome] ?? (slip !== undefined || message === MESSAGES.sign ? 2 : 3);
}

function markOneWay(part, typed, way) {
  try {
    const verdict = part.options ? markChoice(part, typed) : markValue(part, typed, way);
    return { message: MESSAGES[verdict.outcome], ...verdict };
  } catch (reason) {
    if (!(reason instanceof Unreadable)) throw reason;
    return { outcome: "unreadable", message: reason.message, reading: "" };
  }
}

function markChoice(part, typed) {
  const letters = [..."ABCDEFGH".slice(0, part.options.length)];
  const letter = /^\(? *([A-Ha-h]) *\)?$/.exec(bareAnswer(typed))?.[1].toUpperCase();
  if (!letters.includes(letter)) throw new Unreadable("choice", letters.join(", "));
  if (letter === part.key) return { outcome: "correct", reading: letter };
  return { outcome: "wrong", reading: letter, slip: part.slips.find(([, wrong]) => wrong === letter)?.[0] };
}

function markValue(part, typed, way) {
  const { text, values } = read(typed, part.points ?? {}, way);
  if (values.every(Number.isNaN)) throw new Unreadable("undefined");
  const verdict = compare(values, part.key, part.slips, !part.points);
  if (verdict.outcome !== "correct" && verdict.slip === undefined) {
    verdict.message = MESSAGES[advice(part, typed, way, values, verdict.outcome)];
  }
  const size = Math.abs(values[0]);
  const shown = String(size >= 1e6 && size < 1e15 ? Math.round(values[0]) : Number(values[0].toPrecision(6)));
  const obvious = part.points || /^−?[0-9.]+$/.test(text);
  return { ...verdict, reading: obvious ? text : `${text} = ${shown.replace(/-/g, "−")}` };
}

function advice({ key, points }, typed, way, values, outcome) {
  if (outcome === "close") return points ? "close_formula" : "close";
  if (agree(values.map(negate), key, CORRECT)) return "sign";
  if (!points && key[0] && !bareAnswer(typed).includes("%") && agree([values[0] / 100], key, CORRECT)) {
    return "percent";
  }
  return mayLackBrackets(typed, Object.keys(points ?? {}), way) ? "unbracketed" : "wrong";
}

function compare(values, key, slips, number) {
  if (agree(values, key, CORRECT)) {
    const doubtful = number && !agree(values, key, SURE) && ![3, 4].some((n) => rounds(key[0], values[0], n));
    const small = doubtful && slips.find(([, slip]) => agree(values, slip, SAME));
    return small ? { outcome: "wrong", slip: small[0] } : { outcome: "correct" };
  }
  if (number && rounds(key[0], values[0], 3)) return { outcome: "close" };
  let slip = slips.find(([, slip]) => agree(values, slip, CORRECT));
  if (!slip && number) {
    if (rounds(key[0], values[0], 2)) return { outcome: "close" };
    slip = slips.find(([, slip]) => rounds(slip[0], values[0], 3));
  }
  if (slip) return { outcome: "wrong", slip: slip[0] };
  return { outcome: agree(values, key, CLOSE) || agree(values, key, CORRECT, true) ? "close" : "wrong" };
}

function agree(values, key, tolerance, overall = false) {
  const crosses = Math.min(...key) < 0 && Math.max(...key) > 0;
  const floor = overall || crosses ? Math.max(...key.map(Math.abs)) : 0;
  return key.every(
    (target, k) => Math.abs(values[k] - target) <= (tolerance * Math.max(Math.abs(target), floor) || ZERO) * SLACK,
  );
}

function rounds(exact, value, figures) {
  if (exact === 0) return false;
  const unit = 10 ** (Math.floor(Math.log10(Math.abs(exact))) + 1 - figures);
  return Math.abs(value - exact) <= (unit / 2) * SLACK && Math.abs(value / unit - Math.round(value / unit)) < 1e-9;
}
