import { answer } from '../measure.js';

// Each has about 450 characters, and most of its tags have no hole, as in real applications. `§` is a
// hole, and `#` becomes a number, so that no two call sites have the same text.
const SHAPES = [
  `<article class="card card-#">
    <header class="card-header"><h3 class="card-title">§</h3><span class="badge badge-new">New</span></header>
    <div class="card-body"><p class="text-muted small">§</p></div>
    <footer class="card-footer d-flex justify-content-between">
      <a class="btn btn-primary" href="/items/§">Open</a>
      <button type="button" class="btn btn-link" aria-label="Close"><i class="icon icon-x"></i></button>
    </footer>
  </article>`,
  `<form method="post" action="/settings/#" class="stack">
    <input type="hidden" name="csrf" value="§">
    <div class="form-group"><label for="name-#" class="form-label">Name</label>
      <input id="name-#" name="name" type="text" class="form-control" value="§" required>
      <small class="form-text text-muted">Shown on your profile.</small></div>
    <div class="actions"><button type="submit" class="btn btn-primary">§</button></div>
  </form>`,
  `<section id="list-#" class="panel">
    <h2 class="panel-title">§</h2>
    <table class="table table-striped table-sm">
      <thead><tr><th scope="col">Name</th><th scope="col">Status</th><th scope="col" class="text-end">Total</th></tr></thead>
      <tbody><tr class="row §"><td>§</td><td><span class="dot dot-green"></span> Active</td><td class="text-end">12</td></tr></tbody>
    </table>
    <p class="hint">Updated <em>hourly</em>.</p>
  </section>`,
  `<nav class="navbar navbar-#" aria-label="Main">
    <a class="brand" href="/"><svg viewBox="0 0 24 24" width="24" height="24"><path d="M4 4h16v16H4z"/></svg></a>
    <ul class="nav-list">
      <li class="nav-item"><a class="nav-link" href="/docs">Docs</a></li>
      <li class="nav-item"><a class="nav-link" href="/search?q=§">Search</a></li>
      <li class="nav-item"><a class="nav-link" href="/me" title="§">§</a></li>
    </ul>
  </nav>`,
];

const templates = Array.from({ length: 100 }, (_, site) => {
  const strings = SHAPES[site % SHAPES.length].replaceAll('#', site).split('§');
  return Object.assign(strings, { raw: strings });
});

answer(async (name) => {
  const start = performance.now();
  const { html } = await import(name);
  const imported = performance.now();
  for (const strings of templates) Buffer.from(String(html(strings, 'A & B', 'Name', 'new')));
  return [imported - start, performance.now() - imported];
});
