import type { Sql } from "./connect.ts";

/** Gives each store its own value, such as a cache: made on first use, and dropped with the store's pool. */
export function perStore<T>(make: () => T): (sql: Sql) => T {
  const values = new WeakMap<Sql, T>();
  return (sql) => {
    const value = values.get(sql) ?? make();
    values.set(sql, value);
    return value;
  };
}
