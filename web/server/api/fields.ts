// The kinds of value that responses hold, as they are in JSON.
import { z } from "zod";

export const text = z.string();
export const texts = z.array(text);
export const whole = z.int();
export const real = z.number();
export const flag = z.boolean();
export const time = z.iso.datetime();
export const day = z.iso.date();

const notice = z.literal("Simulated").optional()
  .describe("Present only when the data is simulated");

/** A published row, under the name that it has among the document's schemas. */
export function row(id: string, shape: z.ZodRawShape): z.ZodObject {
  return z.object({ ...shape, notice }).meta({ id });
}
