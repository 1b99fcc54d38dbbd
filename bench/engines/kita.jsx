/** @jsxImportSource @kitajs/html */
const Product = ({ p }) => (
  <li class={`product ${p.badge}`} data-id={p.id}>
    <a href={`/products/${encodeURIComponent(p.slug)}`} title={p.name}>
      <img src={p.image} alt={p.name} />
    </a>
    <h3 safe>{p.name}</h3>
    <a href={`/search?category=${encodeURIComponent(p.category)}`} safe>
      {p.category}
    </a>
    <span class="price" safe>
      {p.price}
    </span>
    <button value={p.id} disabled={p.soldOut}>
      Add
    </button>
  </li>
);
const List = ({ products }) => (
  <ul>
    {products.map((p) => (
      <Product p={p} />
    ))}
  </ul>
);

export default {
  small: (d) => (
    <div class={`user ${d.role}`}>
      <a href={`/users/${d.id}`} safe>
        {d.name}
      </a>
      <p safe>{d.status}</p>
      <b>{d.unread}</b>
    </div>
  ),
  products: (d) => <List products={d.products} />,
  table: (d) => (
    <table>
      <tbody>
        {d.rows.map((cells) => (
          <tr>
            {cells.map((cell) => (
              <td safe>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  ),
  prose: (d) => (
    <article>
      <h1 safe>{d.title}</h1>
      {d.paragraphs.map((text) => (
        <p safe>{text}</p>
      ))}
    </article>
  ),
  full: (d) =>
    '<!doctype html>' +
    (
      <html>
        <head>
          <title safe>
            {d.title} · {d.site}
          </title>
          <link rel="stylesheet" href="/sale.css" />
        </head>
        <body>
          <header safe>{d.site}</header>
          <main>
            <h1 safe>{d.title}</h1>
            <List products={d.products} />
          </main>
        </body>
      </html>
    ),
};
