import type { RawEvent } from "../../shared/domain/edit.ts";
import {
  type FieldKind,
  PLACE_COLUMNS,
  PLACE_FIELDS,
} from "../../shared/domain/place_fields.ts";
import { type Fields, structured } from "./columns.ts";
import { codeOf, decimalOf, integerOf } from "./values.ts";

const CELL_READERS: Record<FieldKind, (cell: unknown) => unknown> = {
  text: codeOf,
  // NA is Namibia here, and not a missing value.
  country: (cell) => cell === "NA" ? cell : codeOf(cell),
  countries: (cell) =>
    (typeof cell === "string" ? cell.match(/\b[a-z]{2}\b/gi) : cell) ?? [],
  whole: integerOf,
  real: decimalOf,
};

/** The placement in a recording's columns, in the form that `carriedPlacement` reads. */
export function placementOf(fields: Fields): RawEvent {
  const carried: RawEvent = {
    page_facts: structured(fields.page_facts),
    _lookup: codeOf(fields._lookup),
    _skip_reason: codeOf(fields._skip_reason),
  };
  for (const column of PLACE_COLUMNS) {
    carried[column] = CELL_READERS[PLACE_FIELDS[column].kind](fields[column]) ??
      null;
  }
  return carried;
}
