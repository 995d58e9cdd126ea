import { type ComponentType, h, hydrate } from "preact";

/** Runs in the browser: makes each server-rendered copy of an island interactive. */
export function hydrateAll(name: string, Island: ComponentType): void {
  const selector = `[data-island="${name}"]`;
  for (const root of document.querySelectorAll<HTMLElement>(selector)) {
    hydrate(h(Island, JSON.parse(root.dataset.props ?? "{}")), root);
    delete root.dataset.props;
  }
}
