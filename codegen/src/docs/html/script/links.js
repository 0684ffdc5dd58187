// Links to what has no element of its own: an item of a repeat, a bit, or something that a search hid.

/**
 * The value with this path, or the one that it is a bit of, or else the first one inside it.
 * @param {string} path
 * @returns {Entry | undefined}
 */
function entryAt(path) {
  /** @type {(outer: string, inner: string) => boolean} */
  const holds = (outer, inner) => inner.startsWith(`${outer}.`) || inner.startsWith(`${outer}[`);
  return entries.find(({ item }) => item.path === path || holds(item.path, path) || holds(path, item.path));
}

/**
 * @param {string} fragment
 * @returns {string}
 */
function unescaped(fragment) {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}

function followLink() {
  const fragment = location.hash.slice(1);
  const own = document.getElementById(fragment);
  const entry = own ? undefined : entryAt(unescaped(fragment));
  const target = own ?? entry?.row;
  findAll(".linked").forEach((linked) => linked.classList.remove("linked"));
  if (!target) return;
  if (searchInput.value) clearSearch();
  if (entry && entry.register.items.length > 1) openDecoder(entry);
  target.classList.add("linked");
  target.scrollIntoView();
}

addEventListener("hashchange", followLink);
// A link to where the page already is changes no hash.
document.addEventListener("click", ({ target }) => {
  if (target instanceof Element && target.closest("a")?.hash === location.hash) followLink();
});
followLink();
