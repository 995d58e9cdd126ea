import { Buffer } from "node:buffer";
import { zipSync } from "fflate";
import { describeError } from "../errors.ts";
import { FileError } from "./errors.ts";
import { readWhole } from "./whole.ts";
import { listMembers, unpack } from "./zip.ts";

export interface Sheet {
  name: string;
  /** As text: numbers with a decimal point, and dates and times in ISO 8601 without a zone. */
  rows: string[][];
}

const MAX_BYTES = 100e6;
/** The reader fills every empty cell up to the last one used, so a tiny file could ask for billions. */
const MAX_CELLS = 20e6;
const PLACE = /\sr\s*=\s*["']([^"']*)["']/g;

/** Whether a file starts as a zip archive of Office's does. A pipe never counts. */
export async function isWorkbook(path: string): Promise<boolean> {
  try {
    if (path === "-" || !(await Deno.stat(path)).isFile) return false;
    using file = await Deno.open(path);
    const head = Buffer.alloc(64);
    await file.read(head);
    return /^PK.{28}(\[Content_Types\]|_rels\/|docProps\/|xl\/|customXml\/)/s
      .test(head.toString("latin1"));
  } catch {
    // The reader of text files says what is wrong with the path.
    return false;
  }
}

/** The rows times the columns that a sheet's XML reaches. */
function extentOf(xml: Buffer): number {
  let [rows, columns] = [0, 1];
  for (const [, place = ""] of xml.toString("latin1").matchAll(PLACE)) {
    const [, letters = "", row] = /^([A-Z]*)(\d+)$/.exec(place) ?? [];
    if (!row) throw new Error("a cell has no proper address");
    const column = [...letters.slice(0, 9)]
      .reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
    [rows, columns] = [Math.max(rows, Number(row)), Math.max(columns, column)];
  }
  return rows * columns;
}

/** The workbook's XML, checked against the limits and zipped again without packing, so that nothing more can come out of it. */
function checkedArchive(path: string, zip: Buffer): Uint8Array<ArrayBuffer> {
  const refuse = (reason: string) =>
    new FileError(path, `the workbook ${reason}; save the sheet as CSV`);
  const members = listMembers(path, zip);
  if (!members.some(({ name }) => name === "xl/workbook.xml")) {
    throw new FileError(path, "it is an Office file, but no .xlsx workbook");
  }
  const parts = members.filter(({ name }) => /\.(xml|rels)$/.test(name));
  if (parts.reduce((sum, { size }) => sum + size, 0) > MAX_BYTES) {
    throw refuse("unpacks to more than the limit of 100 MB");
  }
  let cells = 0;
  const files = parts.map((part): [string, Uint8Array] => {
    const xml = Buffer.concat([...unpack(part)]);
    if (xml.includes("sheetData") && (cells += extentOf(xml)) > MAX_CELLS) {
      throw refuse("spans more than the limit of 20 million cells");
    }
    return [part.name, xml];
  });
  return zipSync(Object.fromEntries(files), { level: 0 }) as Uint8Array<
    ArrayBuffer
  >;
}

function textOf(cell: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? "");
  // A spreadsheet keeps times as fractions of a day, which miss the second by a little.
  const time = new Date(Math.round(+cell / 1000) * 1000).toJSON() ?? "";
  const [day = "", clock = ""] = time.slice(0, 19).split("T");
  if (day.startsWith("1899-12")) return clock;
  return clock === "00:00:00" ? day : `${day} ${clock}`;
}

/** Every sheet of an .xlsx workbook. A formula gives the value that was saved with it. Throws `FileError`. */
export async function readWorkbook(path: string): Promise<Sheet[]> {
  const { readable } = await Deno.open(path);
  const zip = await readWhole(path, readable, MAX_BYTES, "split the workbook");
  const { default: readSheets } = await import("read-excel-file/universal");
  try {
    const sheets = await readSheets(checkedArchive(path, zip).buffer);
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data.map((row) => row.map(textOf)),
    }));
  } catch (error) {
    if (error instanceof FileError) throw error;
    throw new FileError(
      path,
      `the workbook is damaged (${describeError(error)})`,
    );
  }
}
