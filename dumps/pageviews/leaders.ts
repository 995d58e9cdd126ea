export interface Article {
  title: string;
  bucket: number;
}

/** Code-point order, as Postgres's "C" collation has it; `<` would put emoji before U+E000. */
function compareTitles(a: string, b: string): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    if (a[i] !== b[i]) return a.codePointAt(i)! - b.codePointAt(i)!;
  }
  return a.length - b.length;
}

/** The most-read articles of one wiki and day, ties by title, in bounded memory. */
export class Leaders {
  /** The views of all pages, kept or not. */
  total = 0;
  /** The most views of an article that was dropped. One with fewer need not be offered. */
  cutoff = 0;
  articles: Article[] = [];
  views: number[] = [];
  #keep: number;

  constructor(keep: number) {
    this.#keep = keep;
  }

  offer(article: Article, views: number): void {
    this.articles.push(article);
    if (this.views.push(views) > this.#keep * 1.5) this.settle();
  }

  /** Sorts, and drops all but the first `keep`. */
  settle(): void {
    const { articles, views } = this;
    const order = Array.from(views.keys()).sort((a, b) =>
      views[b]! - views[a]! ||
      compareTitles(articles[a]!.title, articles[b]!.title)
    );
    const [dropped] = order.splice(this.#keep);
    if (dropped !== undefined) {
      this.cutoff = Math.max(this.cutoff, views[dropped]!);
    }
    this.articles = order.map((i) => articles[i]!);
    this.views = order.map((i) => views[i]!);
  }
}
