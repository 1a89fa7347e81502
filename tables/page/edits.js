// An edit is [line, tokens saved, then indexes into texts]. Only a page of them is ever in the document.
const data = document.getElementById("data").textContent;
const { texts, edits } = data.startsWith("{") ? JSON.parse(data) : await unpack(data);
const [search, found, list, more] = ["search", "found", "list", "more"].map(id => document.getElementById(id));
const pageSize = 25;
let lowered, matches;

function unpack(base64) {
  const binary = atob(base64), bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("gzip"))).json();
}

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

const block = (lines, tagOf = () => "span") => element("pre", "", ...lines.map(line => element(tagOf(line), "", line)));
const folded = (title, lines) => element("details", "", element("summary", "note", title), block(lines));

function card([line, saved, ...indexes]) {
  const [corpus, file, family, verdict, diff, goal, ...siblings] = indexes.map(index => texts[index]);
  const failures = siblings.flatMap((tactic, i) => i % 2 ? [] : [`${tactic}: ${siblings[i + 1]}`]);
  const badge = element("span", "verdict", verdict);
  badge.dataset.verdict = verdict;
  return element("div", "edit",
    element("b", "", line ? `${file}:${line}` : file),
    element("p", "note", badge, ` ${corpus} · ${family} · tokens saved: ${saved}`),
    block(diff.split("\n"), text => ({ "-": "del", "+": "ins" })[text[0]] ?? "span"),
    goal && folded("Goal", goal.split("\n")),
    failures.length ? folded(`Siblings (${failures.length})`, failures) : "");
}

function showMore() {
  list.append(...matches.slice(list.children.length, list.children.length + pageSize).map(card));
  more.hidden = list.children.length === matches.length;
}

function filter() {
  matches = edits;
  for (const word of search.value.toLowerCase().split(/\s+/).filter(Boolean)) {
    lowered ??= texts.map(text => text.toLowerCase());
    const hits = lowered.map(text => text.includes(word));
    // Siblings are left out, or a search for a tactic would find every site at which it failed.
    matches = matches.filter(edit => edit.slice(2, 8).some(index => hits[index]));
  }
  found.textContent = `${matches.length.toLocaleString("en")} of ${edits.length.toLocaleString("en")} edits`;
  list.replaceChildren();
  showMore();
}

search.addEventListener("input", filter);
more.addEventListener("click", showMore);
filter();
