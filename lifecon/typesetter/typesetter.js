// MathJax without a browser, as __main__.py runs it.

function typesetAll(formulas, settings) {
  const { adaptors, handlers, input, output, a11y, mathjax } = MathJax._;
  const adaptor = adaptors.liteAdaptor.liteAdaptor();
  a11y["assistive-mml"].AssistiveMmlHandler(handlers.html_ts.RegisterHTMLHandler(adaptor));
  const left = settings.tex.packages["[-]"];
  const packages = input.tex.AllPackages.AllPackages.filter((name) => !left.includes(name));
  const font = new output.chtml.fonts.tex_ts.TeXFont({ fontURL: settings.fonts });
  const drawing = new output.chtml_ts.CHTML({ ...settings.chtml, font });
  const errors = formulas.map(() => "");
  let current;
  function formatError(tex, error) {
    errors[current] = error.message;
    return tex.formatError(error);
  }
  const page = mathjax.mathjax.document("", {
    InputJax: new input.tex_ts.TeX({ packages, formatError }),
    OutputJax: drawing,
  });
  const html = formulas.map(([tex, display], k) => {
    current = k;
    return adaptor.outerHTML(page.convert(tex, { display }));
  });
  return { html, errors, css: adaptor.textContent(drawing.styleSheet(page)) };
}
