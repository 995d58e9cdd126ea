/** The field that marks a simulated row. It is on each row, so that it survives copying and filtering. */
export function noticeFor(simulated: boolean): { notice?: "Simulated" } {
  return simulated ? { notice: "Simulated" } : {};
}
