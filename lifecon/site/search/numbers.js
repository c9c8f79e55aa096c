// A place by its number. Sections and equations asked for in Chinese are the notes'; in English, ours come first.

const NUMBERED = [
  [/^(例子?题?|examples?|eg)$/, ["example"]],
  [/^(作业题?|习题|练习题?|第?题|exercises?|homework|hw|problem)$/, ["exercise"]],
  [/^ex$/, ["exercise", "example"]],
  [/^((讲义)?(公?式|方程)|notes(eq|equation))$/, ["notes-equation", "equation"]],
  [/^(eq|eqn|equation|formula)$/, ["equation", "notes-equation"]],
  [/^(讲义|(讲义)?第?节|(lecture)?notes(section)?)$/, ["notes-section", "section"]],
  [/^(§|sec|section|ch|chapter|第章)$/, ["section", "notes-section"]],
  [/^$/, ["section", "notes-section", "example", "exercise", "equation", "notes-equation"]],
];

function fromChinese(numeral) {
  const [tens, units] = numeral.split("十").map((digit) => "〇一二三四五六七八九".indexOf(digit));
  return units === undefined ? tens : 10 * (tens || 1) + units;
}

// The entries that a query such as "例 2.2" names, or null if it is not of that form.
function byNumber(query, entries) {
  const plain = query.normalize("NFKC").replace(/[一二三四五六七八九十]+(?=章)/, fromChinese);
  const [, before, number, after] = /^(.*?)((?:\b[A-Z]|\d+)[.。-]\d+|\d+)(\D*)$/.exec(plain) ?? [];
  if (!number) return null;
  const name = (before + after).toLowerCase().replace(/[\s.:()#]/g, "") || (before.includes("(") ? "eq" : "");
  const kinds = NUMBERED.find(([pattern]) => pattern.test(name))?.[1] ?? [];
  const wanted = number.replace(/[。-]/, ".");
  const found = kinds.flatMap((kind) => entries.filter((entry) => entry.kind === kind && entry.numbers.includes(wanted)));
  return found.length || (name && kinds.length && wanted.includes(".")) ? found : null;
}
