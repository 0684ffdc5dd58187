// Works the page as a reader would, through its elements alone.

const one = (selector, within = document) => within.querySelector(selector);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];

function enter(selector, value) {
  one(selector).value = value;
  one(selector).dispatchEvent(new Event("input", { bubbles: true }));
}

function search(query) {
  enter(".search", query);
  return all(".register, article").filter((part) => part.checkVisibility()).map((part) => part.id);
}

// The browser would send the event later, after the page has been dumped.
function follow(fragment) {
  location.hash = fragment;
  dispatchEvent(new HashChangeEvent("hashchange"));
  return one(".linked")?.id;
}

function report(test) {
  const errors = [];
  addEventListener("error", (event) => errors.push(event.message));
  let result;
  try {
    result = test();
  } catch (error) {
    errors.push(error.stack);
  }
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const textContent = JSON.stringify({ result, errors }).replace(/[^ -~]|[<>&]/g, escape);
  document.documentElement.replaceChildren(Object.assign(document.createElement("pre"), { textContent }));
}
