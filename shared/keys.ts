/**
 * Lists every key of `T`, in the order given. Unlike an array of names, it fails
 * to compile when `T` gains a key that the list lacks.
 */
export function everyKeyOf<T>(keys: Record<keyof T, true>): (keyof T)[] {
  return Object.keys(keys) as (keyof T)[];
}
