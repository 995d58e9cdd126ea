import {
  type ComponentChild,
  createContext,
  type FunctionComponent,
  h,
  options,
} from "preact";
import { useContext } from "preact/hooks";
import { renderToString } from "preact-render-to-string";
import type { ModuleFile } from "./files.ts";

export type Island = ModuleFile<{ default: FunctionComponent }>;

/** The names of the islands on the page; null inside an island, where others are plain components. */
const UsedIslands = createContext<Set<string> | null>(null);

const boundaries = new Map<unknown, FunctionComponent>();

// Pages use an island like any component, so it is swapped as its element is made.
const earlierHook = options.vnode;
options.vnode = (vnode) => {
  vnode.type = boundaries.get(vnode.type) ?? vnode.type;
  earlierHook?.(vnode);
};

function boundaryOf(
  name: string,
  component: FunctionComponent,
): FunctionComponent {
  const Content: FunctionComponent = (props) => component(props);
  return function IslandBoundary(props) {
    const used = useContext(UsedIslands);
    if (!used) return h(Content, props);
    used.add(name);
    return h(
      "div",
      { "data-island": name, "data-props": JSON.stringify(props) },
      h(UsedIslands.Provider, { value: null }, h(Content, props)),
    );
  };
}

/** Makes the default export of each file an island. Its props must be plain JSON. */
export async function loadIslands(islands: Island[]): Promise<void> {
  await Promise.all(islands.map(async ({ name, load }) => {
    const { default: component } = await load();
    boundaries.set(component, boundaryOf(name, component));
  }));
}

/** A page as HTML, with the scripts of the islands that it shows and no others. */
export function renderDocument(
  page: ComponentChild,
  scripts: Map<string, string>,
): string {
  const used = new Set<string>();
  const html = renderToString(h(UsedIslands.Provider, { value: used }, page));
  const tags = [...used].map((name) =>
    `<script type="module" src="${scripts.get(name)}"></script>`
  );
  // Searched from the end, since an attribute holding a stranger's text may also contain `</body>`.
  const end = html.endsWith("</body></html>")
    ? html.lastIndexOf("</body>")
    : html.length;
  return `<!DOCTYPE html>${html.slice(0, end)}${tags.join("")}${
    html.slice(end)
  }`;
}
