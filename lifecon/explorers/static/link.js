// An explorer's setting in an address: page.html?NAME.delta=0.06&NAME.law=de-moivre#NAME.
// It holds the parameters' own values, so it outlasts a change to a slider's steps.

function linkTo(name, values) {
  const address = new URL(location.href);
  address.search = new URLSearchParams(values.map(([parameter, value]) => [`${name}.${parameter}`, value]));
  address.hash = name;
  return address.href;
}

const linkedValue = (name, parameter) => new URLSearchParams(location.search).get(`${name}.${parameter}`);

// For the other edition, where a select's values may be translated, a choice goes by its position: "~2".
function handOver(name, controls, search) {
  for (const { input, value, values, start, slides, position } of controls) {
    if (value === values[start]) search.delete(`${name}.${input.name}`);
    else search.set(`${name}.${input.name}`, slides ? value : `~${position}`);
  }
}

// Whether it worked. A plain http site, as on many a campus, has only the older way.
async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const put = (event) => {
      event.clipboardData.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", put);
    const copied = document.execCommand("copy");
    document.removeEventListener("copy", put);
    return copied;
  }
}
