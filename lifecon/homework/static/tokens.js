// Cut a typed answer into numbers, names and signs. This follows tokens.py step for step.

// MESSAGES comes from feedback.py, already in the page's language.
class Unreadable extends Error {
  constructor(reason, text = "", details = {}) {
    super(fillWords(MESSAGES[reason], { text, ...details }));
  }
}

const FIND = Object.fromEntries(Object.entries(PATTERNS).map(([name, source]) => [name, RegExp(source, "y")]));
const token = (kind, text) => ({ kind, text });
const longerThan = (text, limit) => text.length > 2 * limit || [...text].length > limit;

// The ways to take the two spellings that can be read in two: 58,894 and 2e -1.
const USUAL = {};
const OTHER_WAYS = [{ decimalComma: true }, { otherE: true }, { decimalComma: true, otherE: true }];
const otherWays = (typed) => (RegExp(PATTERNS.two_ways).test(plainCharacters(typed)) ? OTHER_WAYS : []);

function tokenize(typed, names, way) {
  const text = plain(typed, names);
  const known = [...names, ...WORDS, "pi", "e"].sort((a, b) => b.length - a.length);
  const tokens = [];
  const opened = []; // each open "(" or "|", with "," for a bracket whose commas separate arguments
  let at = 0;
  let found;
  const take = (pattern) => {
    found = matchAt(pattern, text, at);
    if (found) at += found[0].length;
    return found;
  };
  while (at < text.length) {
    if (take("skipped")) continue;
    if (take("compound")) {
      tokens.push(token("number", compound(found[0])));
    } else if (take(opened[opened.length - 1] === "," ? "digits_in_list" : "digits")) {
      const number = decimal(found[0], way);
      const [power, end] = exponentAt(text, at, way);
      tokens.push(token("number", number + power));
      at = end;
    } else if (take("scale")) {
      tokens.push(token("unit", ` ${found[0]}`));
    } else if (text.slice(at, at + 6).toLowerCase() === "log10(") {
      tokens.push(token("word", "lg"));
      at += 5;
    } else if (take("letters")) {
      tokens.push(...words(found[0], known, names));
    } else {
      const character = String.fromCodePoint(text.codePointAt(at));
      const previous = tokens[tokens.length - 1] ?? token("", "");
      if ("()|".includes(character)) tokens.push(...bracket(character, opened, previous, text.includes(";")));
      else tokens.push(sign(character, known, names));
      at += 1;
    }
  }
  if (opened.length) throw new Unreadable(opened.pop() === "|" ? "bars" : "brackets");
  if (!tokens.length) throw new Unreadable("empty");
  return [...tokens, token("end", "")];
}

function matchAt(pattern, text, at) {
  FIND[pattern].lastIndex = at;
  return FIND[pattern].exec(text);
}

const mayLackBrackets = (typed, names, way) =>
  RegExp(PATTERNS.unbracketed).test(tokenize(typed, names, way).map(({ kind }) => kind[0]).join(""));

function plainCharacters(typed) {
  if (longerThan(typed, MAX_LENGTH)) throw new Unreadable("long", "", { limit: MAX_LENGTH });
  const characters = typed.replace(/——/g, "-").replace(/[、 ]+$/, "");
  return Array.from(characters, (c) => CHARACTERS[c] ?? c).join("").replace(/^ +| +$/g, "");
}

function bareAnswer(typed, names = []) {
  let text = plainCharacters(typed)
    .replace(/\*\*/g, "^")
    .replace(/per ?cent\b/g, "%")
    .replace(/\\(?:text|mathrm)\(([^()]*)\)/g, " $1")
    .replace(/\\[lr]?vert/g, "|")
    .replace(/百分之([0-9.]+)/g, "$1%");
  const last = text.lastIndexOf("=") + 1;
  if (!RegExp(PATTERNS.comparison).test(text.slice(0, last))) text = text.slice(last);
  text = text.replace(RegExp(PATTERNS.label, "i"), "").replace(/^负/, "-");
  for (;;) {
    const tail = RegExp(PATTERNS.tail, "i").exec(text);
    if (!tail || (names.length && RegExp(`^[ /(]*(?:${names.join("|")})+\\)?$`).test(tail[0]))) return text;
    text = text.slice(0, tail.index) + (tail[1] ?? "");
  }
}

function plain(typed, names) {
  return bareAnswer(typed, names)
    .replace(/……/g, "^")
    .replace(/(^|[^0-9.])0·(?=[0-9])/g, (_, before) => `${before}0.`)
    .replace(/·/g, "*")
    .replace(RegExp(PATTERNS.raised, "g"), (run) => `^(${Array.from(run, (c) => SUPERSCRIPTS[c]).join("")})`)
    .replace(RegExp(PATTERNS.fraction, "g"), (_, whole, c) => `(${whole ? whole + "+" : ""}${FRACTIONS[c]})`);
}

function bracket(character, opened, previous, semicolons) {
  const inBars = opened[opened.length - 1] === "|";
  if (character === ")" && (inBars || !opened.length)) throw new Unreadable(inBars ? "bars" : "brackets");
  if (character === ")" || (character === "|" && inBars && ["number", "name", "unit", ")"].includes(previous.kind))) {
    opened.pop();
    return [token(")", character)];
  }
  const listing = character === "(" && ["min", "max"].includes(previous.text) && !semicolons;
  opened.push(listing ? "," : character);
  if (opened.length > MAX_DEPTH) throw new Unreadable("deep", "", { limit: MAX_DEPTH });
  return [...(character === "|" ? [token("word", "abs")] : []), token("(", character)];
}

function exponentAt(text, at, way) {
  const tight = matchAt("exponent", text, at);
  if (tight && !(way.otherE && "+-".includes(tight[1][0]))) return [`e${tight[1]}`, at + tight[0].length];
  const loose = way.otherE && !tight && matchAt("loose_exponent", text, at);
  return loose ? [`e${loose[1]}${loose[2]}`, at + loose[0].length] : ["", at];
}

function decimal(digits, way) {
  if (RegExp(`^${PATTERNS.either_comma}$`).test(digits)) return digits.replace(",", way.decimalComma ? "." : "");
  let [whole, fraction] = [digits, ""];
  const last = Math.max(digits.lastIndexOf("."), digits.lastIndexOf(","));
  if (last >= 0 && digits.indexOf(digits[last]) === last) {
    [whole, fraction] = [digits.slice(0, last), digits.slice(last + 1)];
  }
  const marks = new Set(whole.match(/[^0-9]/g));
  if (
    marks.size > 1 ||
    (marks.size && !RegExp(`^(?:${PATTERNS.grouped})$`).test(whole.replace(/[^0-9]/g, "_"))) ||
    !/^(?:[0-9]*|(?:[0-9]{3} )+[0-9]{1,4})$/.test(fraction)
  ) {
    throw new Unreadable("digits", digits);
  }
  return (whole.replace(/[^0-9]/g, "") || "0") + (fraction ? "." + fraction.replace(/ /g, "") : "");
}

function compound(text) {
  let [total, section, previous] = [0, 0, 1];
  for (const [, zero, digits, units] of text.matchAll(/(零?)([0-9.]+)([十百千万亿]*)/g)) {
    let pending = Number(digits);
    if (!units && !zero && !(previous / 10 <= pending && pending < previous)) {
      throw new Unreadable("compound", text);
    }
    for (const unit of units) {
      previous = UNITS[unit];
      if (unit === "亿") [total, section] = [(total + section + pending) * previous, 0];
      else if (unit === "万") [total, section] = [total + (section + pending) * previous, 0];
      else section += pending * previous;
      pending = 0;
    }
    section += pending;
  }
  if (!(total + section < 1e15)) throw new Unreadable("digits", text);
  return (total + section).toFixed(6).replace(/\.?0*$/, "");
}

function words(letters, known, names) {
  const tokens = [];
  let rest = letters;
  while (rest) {
    const word =
      known.find((word) => rest.startsWith(word)) ??
      known.find((word) => rest.toLowerCase().startsWith(word.toLowerCase())) ??
      (rest.toLowerCase() === "x" ? "times" : null);
    if (!word) throw unknown(letters, names);
    if (word === "times" || word === "cdot") tokens.push(token("*", "*"));
    else tokens.push(token(WORDS.includes(word) ? "word" : "name", word));
    rest = rest.slice(word.length);
  }
  return tokens;
}

function sign(character, known, names) {
  if (character in GREEK) {
    if (!known.includes(GREEK[character])) throw unknown(character, names);
    return token("name", GREEK[character]);
  }
  if (character in UNITS) return token("unit", character);
  if (!"+-*/^,;".includes(character)) throw new Unreadable("character", character);
  return token(character === ";" ? "," : character, character);
}

const symbol = (name) => Object.keys(GREEK).find((letter) => GREEK[letter] === name) ?? name;

function unknown(text, names) {
  return new Unreadable(names.length ? "name" : "word", text, { names: names.map(symbol).join(", ") });
}
