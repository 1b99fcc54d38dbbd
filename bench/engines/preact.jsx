/** @jsxImportSource preact */
import { render } from 'preact-render-to-string';

const Product = ({ p }) => (
  <li class={`product ${p.badge}`} data-id={p.id}>
    <a href={`/products/${encodeURIComponent(p.slug)}`} title={p.name}>
      <img src={p.image} alt={p.name} />
    </a>
    <h3>{p.name}</h3>
    <a href={`/search?category=${encodeURIComponent(p.category)}`}>{p.category}</a>
    <span class="price">{p.price}</span>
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
  small: (d) =>
    render(
      <div class={`user ${d.role}`}>
        <a href={`/users/${d.id}`}>{d.name}</a>
        <p>{d.status}</p>
        <b>{d.unread}</b>
      </div>,
    ),
  products: (d) => render(<List products={d.products} />),
  table: (d) =>
    render(
      <table>
        <tbody>
          {d.rows.map((cells) => (
            <tr>
              {cells.map((cell) => (
                <td>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>,
    ),
  prose: (d) =>
    render(
      <article>
        <h1>{d.title}</h1>
        {d.paragraphs.map((text) => (
          <p>{text}</p>
        ))}
      </article>,
    ),
  full: (d) =>
    '<!doctype html>' +
    render(
      <html>
        <head>
          <title>
            {d.title} · {d.site}
          </title>
          <link rel="stylesheet" href="/sale.css" />
        </head>
        <body>
          <header>{d.site}</header>
          <main>
            <h1>{d.title}</h1>
            <List products={d.products} />
          </main>
        </body>
      </html>,
    ),
};
