/** The field that marks a simulated row. It is on each row, so that it survives copying and filtering. */
export function noticeFor(simulated: boolean): { notice?: "Simulated" } {
  return simulated ? { notice: "Simulated" } : {};
}

/** The row with the mark of simulated data. */
export function marked(row: object): object {
  return { ...row, ...noticeFor(true) };
}
