type Section = readonly [href: string, label: string];

const MAIN: Section[] = [
  ["/", "Live"],
  ["/watch", "Watch"],
  ["/alerts", "Alerts"],
  ["/markets", "Markets"],
];

const MORE: Section[] = [
  ["/briefing", "Briefing"],
  ["/countries", "Countries"],
  ["/news", "News"],
  ["/articles", "Search"],
  ["/top", "Most read"],
  ["/stale", "Stale"],
  ["/origins", "Origins"],
  ["/questions", "Questions"],
  ["/status", "Status"],
];

export function Navigation({ path }: { path: string }) {
  const section = `/${path.split("/")[1]}`.replace("/companies", "/watch");
  const linkTo = ([href, label]: Section) => (
    <a
      key={href}
      href={href}
      aria-current={href === path ? "page" : href === section || undefined}
    >
      {label}
    </a>
  );
  const current = MORE.find(([href]) => href === section);
  return (
    <nav aria-label="Sections">
      {MAIN.map(linkTo)}
      <details class={current ? "menu current" : "menu"}>
        <summary>More</summary>
        <div>{MORE.map(linkTo)}</div>
      </details>
    </nav>
  );
}
