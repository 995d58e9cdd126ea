/** The status of a response, or of a promised one, whose body is left unread. */
export async function statusOf(answer) {
  const response = await answer;
  await response.body?.cancel();
  return response.status;
}

/** The address of a list's next page, if it has one. */
export function nextPage(response) {
  return /<(.*)>; rel="next"/.exec(response.headers.get("link"))?.[1];
}
